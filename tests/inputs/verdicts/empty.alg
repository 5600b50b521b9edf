// Proofs that hold for want of anything happening are pointed out.
// test: check
// expect warning 11 `q` never reaches this critical section
// expect warning 14 the left side of its `→` is never true
integer turn := 1
process p
  p1: await turn = 1
  p2: critical section
process q
  q1: await turn = 2
  q2: critical section
invariant stuck: turn = 1 and q1
invariant ME: mutual exclusion
invariant idle: turn = 2 -> p1
