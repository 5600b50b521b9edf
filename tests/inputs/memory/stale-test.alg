// A test that will fail on what it has loaded is not stuck if it can pass on its next try.
// test: prove --memory load-store
integer x := 0, y := 0

process p
  await x + y = 2

process q
  x := 1
  y := 1

invariant live: no deadlock
reachable stale: q@end and loaded(p, x) and copy(p, x) = 0
property ends: true ~> ended
