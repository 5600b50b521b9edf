// fork[k] counts the free forks beside philosopher k, who takes both in one step.
// test: show
// expect transitions 5
algorithm "Dining philosophers with a monitor"
const N ← 5 where N ≥ 2

monitor table priority
  integer array[0..N-1] fork ← 2
  condition array[0..N-1] ok_to_eat
  procedure take_fork(k)
    if fork[k] ≠ 2 then wait(ok_to_eat[k])
    fork[(k - 1) mod N] ← fork[(k - 1) mod N] - 1
    fork[(k + 1) mod N] ← fork[(k + 1) mod N] - 1
  procedure release_fork(k)
    fork[(k - 1) mod N] ← fork[(k - 1) mod N] + 1
    fork[(k + 1) mod N] ← fork[(k + 1) mod N] + 1
    if fork[(k + 1) mod N] = 2 then signal(ok_to_eat[(k + 1) mod N])
    if fork[(k - 1) mod N] = 2 then signal(ok_to_eat[(k - 1) mod N])

process phil(i in 0..N-1)
      loop forever
  p1:   non-critical section
  p2:   table.take_fork(i)
  p3:   critical section
  p4:   table.release_fork(i)
