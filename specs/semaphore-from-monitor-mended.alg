// As semaphore-from-monitor.alg, but up() always adds the 1 that down() takes.
// test: show
// expect transitions 4
algorithm "A semaphore from a monitor, mended"
const N ← 5

monitor sem priority
  integer s ← 1
  condition not_zero
  procedure down()
    if s = 0 then wait(not_zero)
    s ← s - 1
  procedure up()
    s ← s + 1
    signal(not_zero)

process p(i in 1..N)
      loop forever
  p1:   sem.down()
  p2:   critical section
  p3:   sem.up()
