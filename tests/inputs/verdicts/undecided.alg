// True, but beyond the solver: it is `unknown`, and what was decided is still reported.
// test: check --timeout 4
// expect exit 3
// expect cubes: unknown
integer x := 1, y := 1, z := 1
process p
      loop forever
  p1:   choose
          when true
            x := x + 1
          when true
            y := y + 1
          when true
            z := z + 1
invariant positive: x > 0
invariant cubes: x > 0 and y > 0 and z > 0 and x * x * x + y * y * y != z * z * z
