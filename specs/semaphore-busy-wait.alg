// As semaphore.alg, but nobody blocks: P is simply not possible while the semaphore is 0.
// test: show
// expect transitions 4
algorithm "Mutual exclusion by a busy-wait semaphore"
const N ← 20
busy-wait semaphore mutex ← 1

process p(i in 1..N)
      loop forever
  p1:   non-critical section
  p2:   P(mutex)
  p3:   critical section
  p4:   V(mutex)
