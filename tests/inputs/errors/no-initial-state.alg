// With no initial state, anything at all could be proved.
// test: check
// expect exit 2
// expect error 12 this range is empty
// test: check --set N=3
// expect exit 2
// expect error 11 do not meet `where N < 3`
// test: check --set N=1
// expect exit 1
// expect A: false, steps 0
const N := 0 where N < 3
integer x := any 1..N
process p
  p1: skip
invariant A: false
