// Ben-Ari, Algorithm 3.2. The processes take strict turns.
// test: show
// expect transitions 8
algorithm "First attempt"
integer turn ← 1

process p
      loop forever
  p1:   non-critical section
  p2:   await turn = 1
  p3:   critical section
  p4:   turn ← 2

process q
      loop forever
  q1:   non-critical section
  q2:   await turn = 2
  q3:   critical section
  q4:   turn ← 1
