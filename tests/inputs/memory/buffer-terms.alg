// test: prove --memory tso
// test: prove --memory load-store
// expect exit 2
// expect error 14 only under `--memory tso`
// expect error 15 only under `--memory tso`
integer array[1..2] a := 0

process p(i in 1..2)
  p1: a[i] := 7
  p2: fence

// A buffer belongs to one member.

invariant own: forall i: p2[i] -> seen(p[i], a[i]) = 7
invariant fenced: forall i: p[i]@end -> buffered(p[i]) = 0 and a[i] = 7
