// Ben-Ari, Algorithm 5.2. Taking the maximum of the tickets is one atomic step.
// test: show
// expect transitions 8
algorithm "Bakery, N processes"
const N ← 3
integer array[1..N] number ← 0

process p(i in 1..N)
      loop forever
  p1:   non-critical section
  p2:   number[i] ← 1 + max(number)
  p3:   for all other processes j
  p4:     await number[j] = 0 or number[i] ≪ number[j]
  p5:   critical section
  p6:   number[i] ← 0
