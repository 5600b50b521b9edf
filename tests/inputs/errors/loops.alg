// A `for` counter is read-only, which the built-in facts about it rely on.
// test: check
// expect exit 2
// expect error 8:9 the body cannot change it
// expect error 9:9 a loop around this one has the same counter
process p
  p1: for j in 1..3
  p2:   j := 1
  p3:   for j in 1..2
  p4:     skip
invariant A: true
