// The lecture notes' monitor, started at 1 and used as a lock. When up() wakes a waiter it adds nothing
// to s, yet the waiter still subtracts 1.
// test: show
// expect transitions 4
algorithm "A semaphore from a monitor, as printed"
const N ← 2

monitor sem priority
  integer s ← 1
  condition not_zero
  procedure down()
    if s = 0 then wait(not_zero)
    s ← s - 1
  procedure up()
    if nonempty(not_zero)
      signal(not_zero)
    else
      s ← s + 1

process p(i in 1..N)
      loop forever
  p1:   sem.down()
  p2:   critical section
  p3:   sem.up()
