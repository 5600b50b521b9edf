// The first faults are far beyond the smallest instances, and at different sizes.
// test: check
// test: check --all N
// expect exit 1
// expect few: false, steps 16, at N = 8
// expect bounds: false, at N = 21
// test: prove --all N
// expect exit 1
// expect few: false, steps 16, at N = 8
// expect bounds: false, at N = 21
const N := 3
integer inside := 0
boolean array[1..20] seen := false
process p(i in 1..N)
      loop forever
  p1:   seen[i] := true
  p2:   inside := inside + 1
  p3:   inside := inside - 1
invariant count: inside = #p3
invariant few: inside <= 7
