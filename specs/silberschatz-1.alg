// Peterson and Silberschatz, section 9.5.2, Algorithm 1. The processes take strict turns.
// test: show
// expect transitions 5
algorithm "Peterson and Silberschatz, Algorithm 1"
integer turn ← any 0..1

process p(i in 0..1)
      loop forever
  p1:   while turn ≠ i do skip
  p2:   critical section
  p3:   turn ← 1 - i
  p4:   non-critical section
