// The last philosopher reaches right first, so everyone takes the lower-numbered fork first.
// test: show
// expect transitions 16
algorithm "Dining philosophers, asymmetric"
const N ← 5 where N ≥ 2
semaphore array[0..N-1] fork ← 1

process phil(i in 0..N-2)
      loop forever
  p1:   non-critical section
  p2:   P(fork[i])
  p3:   P(fork[i + 1])
  p4:   critical section
  p5:   V(fork[i])
  p6:   V(fork[i + 1])

process last
      loop forever
  q1:   non-critical section
  q2:   P(fork[0])
  q3:   P(fork[N - 1])
  q4:   critical section
  q5:   V(fork[0])
  q6:   V(fork[N - 1])
