// Ben-Ari, Algorithm 5.3, with each statement atomic. bakery-scan.alg reads the tickets one at a time.
// test: show
// expect transitions 11
algorithm "Bakery with choosing flags"
const N ← 3
boolean array[1..N] choosing ← false
integer array[1..N] number ← 0

process p(i in 1..N)
      loop forever
  p1:   non-critical section
  p2:   choosing[i] ← true
  p3:   number[i] ← 1 + max(number)
  p4:   choosing[i] ← false
  p5:   for all other processes j
  p6:     await choosing[j] = false
  p7:     await number[j] = 0 or number[i] ≪ number[j]
  p8:   critical section
  p9:   number[i] ← 0
