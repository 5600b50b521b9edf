// Ben-Ari, Algorithm 5.3, which is Lamport's (1974). It needs no more than safe registers, but it does need its stores
// to be seen in time.
// test: prove --memory load-store
// test: prove --memory safe
// test: prove --memory tso
// expect exit 1
// expect ME: false
algorithm "Ben-Ari 5.3: bakery without atomic assignment"
const N ← 2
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

invariant ME: mutual exclusion
