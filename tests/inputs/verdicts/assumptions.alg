// An assumption is still searched for a violation, so a contradictory one proves nothing.
// test: check --allow-assume
// expect exit 1
// expect absurd: false, steps 0
// expect four: false, steps 2, fails nowhere
// test: prove --allow-assume
// expect exit 1
// expect absurd: false
// expect four: false
integer x := 0
process p
      loop forever
  p1:   x := x + 2
assume absurd: x < 0 and x > 0
invariant four: x != 4
