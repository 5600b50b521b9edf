// A process sees its latest store before anyone else does.
// test: prove --memory tso
algorithm "Reading one's own store"
integer x ← 0, y ← 0

process p
      integer r1, r2
  p1: x ← 2
  p2: x ← 1
  p3: r1 ← x
  p4: r2 ← y

process q
      integer r3, r4
  q1: y ← 1
  q2: r3 ← y
  q3: r4 ← x

invariant own: ended → r1 = 1 ∧ r3 = 1
reachable early: ended ∧ r2 = 0 ∧ r4 = 0
