// A load can overtake an earlier store to another variable. This is all that TSO adds.
// test: prove --memory load-store
// test: prove --memory tso
// expect exit 1
// expect seen: false, steps 6
algorithm "Store buffering"
integer x ← 0, y ← 0

process p
      integer r1
  p1: x ← 1
  p2: r1 ← y

process q
      integer r2
  q1: y ← 1
  q2: r2 ← x

invariant seen: ended → r1 = 1 ∨ r2 = 1
