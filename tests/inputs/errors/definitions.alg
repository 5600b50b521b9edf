// A definition cannot use itself, and one that is never used is still read.
// test: check
// expect exit 2
// expect error 10 defined in terms of itself
// expect error 11 `y` is not declared
// expect error 13 takes 1 argument, not 2
integer x := 0
process p
  p1: skip
define even(n): n = 0 or even(n - 2)
define unused(n): n > y
invariant A: even(x)
invariant B: even(1, 2)
