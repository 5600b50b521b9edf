// As semaphore.alg, but V wakes the process that has been blocked longest.
// test: show
// expect transitions 5
algorithm "Mutual exclusion by a strong semaphore"
const N ← 20
strong semaphore mutex ← 1

process p(i in 1..N)
      loop forever
  p1:   non-critical section
  p2:   P(mutex)
  p3:   critical section
  p4:   V(mutex)
