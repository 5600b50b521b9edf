// A store that waits for room hides runs, so neither a proof nor an absence can be trusted.
// test: check --memory tso
// expect exit 3
// expect small: unknown
// expect two: unknown
integer x := 0

process p
  loop forever
    x := 1

invariant small: x <= 1
reachable two: x = 2
