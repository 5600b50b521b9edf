// Text that could mean two things is refused, with both.
// test: check
// expect exit 2
// expect error 15:14 could mean `p.t` or `q.t`
// expect error 16:14 could mean `(A ↔ B) ↔ C` or
// expect error 17:14 which member is at `r1`?
process p
  integer t
  p1: skip
process q
  integer t
  q1: skip
process r(i in 1..2)
  r1: skip
invariant A: t = 0
invariant B: p1 ↔ q1 ↔ p1
invariant C: r1
