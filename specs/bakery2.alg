// Ben-Ari, Algorithm 5.1. Each process takes a ticket above the other's; p wins a tie.
// test: show
// expect transitions 10
algorithm "Bakery, two processes"
integer np ← 0, nq ← 0

process p
      loop forever
  p1:   non-critical section
  p2:   np ← nq + 1
  p3:   await nq = 0 or np ≤ nq
  p4:   critical section
  p5:   np ← 0

process q
      loop forever
  q1:   non-critical section
  q2:   nq ← np + 1
  q3:   await np = 0 or nq < np
  q4:   critical section
  q5:   nq ← 0
