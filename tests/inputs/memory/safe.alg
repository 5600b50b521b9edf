// A load during a store gives anything, not just the old value or the new.
// test: check --memory safe
// expect exit 1
// expect small: false, steps 3
// expect text during a store
// test: prove --memory load-store
integer x := 0

process p
  x := 1

process q
  integer t
  t := x

invariant small: t > -1000
invariant memory: x = 0 or x = 1
