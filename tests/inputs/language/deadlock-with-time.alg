// Waiting for a delay is no deadlock, unless a deadline keeps the time from passing.
// test: prove
// test: prove --set W=1
// expect exit 1
// expect ND: false, steps 0
const W := 2
boolean go := false
process p
  p1: delay 2
  p2: go := true
process q
  q1: await go within W
invariant ND: no deadlock
