// As semaphore.alg, but a process counts as critical from its P until its V.
// test: show
// expect transitions 3
abbreviated algorithm "Mutual exclusion by a semaphore, abbreviated"
const N ← 20
semaphore mutex ← 1

process p(i in 1..N)
      loop forever
        non-critical section
  p1:   P(mutex)
        critical section
  p2:   V(mutex)
