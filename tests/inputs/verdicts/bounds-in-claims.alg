// A claim that indexes outside an array is not true there; a connective guards what is on its right.
// test: check
// expect exit 1
// expect unguarded: false, steps 1
// expect bounds: false, steps 1
integer array[1..2] a := 0
integer n := 2
process p
  p1: n := 3
invariant guarded: 1 <= n <= 2 -> a[n] = 0
invariant unguarded: a[n] = 0
