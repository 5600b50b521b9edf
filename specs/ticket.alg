// The ticket lock: a bakery in which taking a ticket is one atomic instruction, so no two tickets are equal.
// test: show
// expect transitions 5
algorithm "Ticket lock"
const N ← 3
integer next ← 0, serving ← 0

process p(i in 1..N)
      integer mine
      loop forever
  p1:   non-critical section
  p2:   fetch-and-add(next, mine, 1)
  p3:   await mine = serving
  p4:   critical section
  p5:   serving ← serving + 1
