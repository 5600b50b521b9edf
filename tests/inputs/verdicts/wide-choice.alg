// The search cannot try a billion values, so the solver finds the run, and a shortest one.
// test: check
// expect exit 1
// expect rare: false, steps 2
// expect start: false, steps 0
// expect odd: false
integer x := 0, y := 0, z := any 0..1000000000
process p
  p1: x := any 0..1000000000
  p2: y := 2 * x
invariant rare: y != 246913578
invariant start: z != 777777777
reachable odd: y = 7
