// Each philosopher takes the left fork, then the right. Eating is the critical section.
// test: show
// expect transitions 8
algorithm "Dining philosophers, first attempt"
const N ← 5 where N ≥ 2
semaphore array[0..N-1] fork ← 1

process phil(i in 0..N-1)
      loop forever
  p1:   non-critical section
  p2:   P(fork[i])
  p3:   P(fork[(i + 1) mod N])
  p4:   critical section
  p5:   V(fork[i])
  p6:   V(fork[(i + 1) mod N])
