// The loads of a test that fails for ever are not progress.
// test: prove --memory load-store
// expect exit 1
// expect live: false, steps 0
// test: prove --memory tso
// expect exit 1
// expect live: false, steps 0
integer x := 0, y := 0

process p
  await x = 0 and y = 1
  x := 1

process q
  while x + y = 0 do skip

invariant live: no deadlock
