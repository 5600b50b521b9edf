// Ben-Ari, Algorithm 5.2. A process that is still working out its ticket looks like one that does not want to enter.
// test: prove --set N=2 --memory load-store
// expect exit 1
// expect ME: false, steps 17
algorithm "Ben-Ari 5.2: bakery, N processes"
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

invariant ME: mutual exclusion
