// test: check --memory load-store
// expect exit 2
// expect error 9 needs a label
abbreviated algorithm "Two stores in one step"
integer x := 0, y := 0

process p
  p1: x := 1
      y := 1

invariant x = y
