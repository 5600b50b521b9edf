// The first attempt with the lecture notes' numbering: the forks are 1..5, but `mod 5` gives 0..4.
// test: show
// expect transitions 8
algorithm "Dining philosophers, numbered from 1"
const N ← 5
semaphore array[1..N] fork ← 1

process phil(i in 1..N)
      loop forever
  p1:   non-critical section
  p2:   P(fork[i])
  p3:   P(fork[(i + 1) mod N])
  p4:   critical section
  p5:   V(fork[i])
  p6:   V(fork[(i + 1) mod N])
