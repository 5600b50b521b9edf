// The reader goes on after a line that it cannot parse.
// test: check
// expect exit 2
// expect error 11:7 a line cannot start with `awiat`; did you mean `await`?
// expect error 12:14 write `div`
// expect error 13:12 this `(` is never closed
// expect error 14:7 nothing is inside this statement
// expect error 16:20 the line ends too soon
integer x := 0
process p
  p1: awiat x = 0
  p2: x := x / 2
  p3: x := (x + 1
  p4: while x > 0
  p5: skip
invariant A: x > 0 or
