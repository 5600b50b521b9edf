// There is one memory, so two readers agree on the order of two stores.
// test: prove --memory tso
algorithm "Independent reads of independent writes"
integer x ← 0, y ← 0

process p
  p1: x ← 1

process q
  q1: y ← 1

process u
      integer r1, r2
  u1: r1 ← x
  u2: r2 ← y

process v
      integer r3, r4
  v1: r3 ← y
  v2: r4 ← x

invariant agreed: ended → ¬(r1 = 1 ∧ r2 = 0 ∧ r3 = 1 ∧ r4 = 0)
