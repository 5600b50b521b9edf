// So is a `where` that allows none.
// test: check --all N
// expect exit 2
// expect error 0 no value of N meets
const N := 3 where N < 0 and N > 0
process p
  p1: skip
invariant A: p1 or ended
