// `bounds` is for every size too.
// test: check
// test: check --all N
// expect exit 1
// expect bounds: false, at N = 4, steps 0
const N := 3
integer array[1..3] a := 0
process p(i in 1..N)
  p1: a[i] := 1
invariant sign: a[1] >= 0
