// Peterson (1981), with the paper's names. The process that writes TURN last is the one that waits.
// test: show
// expect transitions 12
algorithm "Peterson's algorithm"
boolean Q1 ← false, Q2 ← false
integer TURN ← any 1..2

process p
      loop forever
  p1:   non-critical section
  p2:   Q1 ← true
  p3:   TURN ← 1
  p4:   await not Q2 or TURN = 2
  p5:   critical section
  p6:   Q1 ← false

process q
      loop forever
  q1:   non-critical section
  q2:   Q2 ← true
  q3:   TURN ← 2
  q4:   await not Q1 or TURN = 1
  q5:   critical section
  q6:   Q2 ← false
