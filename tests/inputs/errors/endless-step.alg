// In an abbreviated algorithm, a loop without a label would be inside one step.
// test: check
// expect exit 2
// expect error 9:7 this loop would run inside one step
abbreviated algorithm "A loop inside one step"
integer x := 0
process p
  p1: x := 1
      while x > 0
        x := x + 1
invariant A: true
