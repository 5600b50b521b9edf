// Nobody is told to go and prove a claim that is false.
// test: check
// expect exit 1
// expect two: conditional, needs one
// expect one: false, steps 2
// expect text rests on one, which is false
semaphore seats := 2
process car(i in 1..4)
      loop forever
  c1:   P(seats)
  c2:   critical section
  c3:   V(seats)
invariant two: #CS <= 2
invariant one: mutual exclusion
