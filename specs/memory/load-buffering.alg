// A store never overtakes an earlier load.
// test: prove --memory tso
algorithm "Load buffering"
integer x ← 0, y ← 0

process p
      integer r1
  p1: r1 ← x
  p2: y ← 1

process q
      integer r2
  q1: r2 ← y
  q2: x ← 1

invariant causal: ¬(r1 = 1 ∧ r2 = 1)
