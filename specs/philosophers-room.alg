// A semaphore lets all but one of the philosophers sit down at once.
// test: show
// expect transitions 11
algorithm "Dining philosophers with a room"
const N ← 5 where N ≥ 2
semaphore array[0..N-1] fork ← 1
strong semaphore room ← N - 1

process phil(i in 0..N-1)
      loop forever
  p1:   non-critical section
  p2:   P(room)
  p3:   P(fork[i])
  p4:   P(fork[(i + 1) mod N])
  p5:   critical section
  p6:   V(fork[i])
  p7:   V(fork[(i + 1) mod N])
  p8:   V(room)
