// A `where` that allows a size with no initial state is an error.
// test: check --all N
// expect exit 2
// expect error 8 this range is empty
// expect error 0 that is so for N =
// (The constant as written is fine.)
const N := 3 where N >= 1
integer x := any N..100
process p
  p1: skip
invariant A: x >= 0
