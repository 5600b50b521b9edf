// A conditional claim names only the assumptions that it needs.
// test: check --all N
// expect exit 1
// expect low: assumed
// expect high: assumed
// expect copied: conditional, needs low
// expect both: conditional, needs low; high
const N := 3
integer x := 0, y := 0, a := 0, b := 0
process p(i in 1..N)
      loop forever
  p1:   a := x
  p2:   b := y
assume low: x <= 0
assume high: y >= 0
invariant copied: a <= 0
invariant both: a <= b and b >= 0
