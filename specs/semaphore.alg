// The critical section problem for twenty processes, solved with one weak semaphore.
// test: show
// expect transitions 5
algorithm "Mutual exclusion by a semaphore"
const N ← 20
semaphore mutex ← 1

process p(i in 1..N)
      loop forever
  p1:   non-critical section
  p2:   P(mutex)
  p3:   critical section
  p4:   V(mutex)
