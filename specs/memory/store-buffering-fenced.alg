// A fence keeps the load behind the store, and so does any atomic statement.
// test: prove --memory tso
algorithm "Store buffering, with a fence and an exchange"
integer x ← 0, y ← 0

process p
      integer r1
  p1: x ← 1
  p2: fence
  p3: r1 ← y

process q
      integer r2, r3
  q1: y ← 1
  q2: exchange(r2, r3)
  q3: r2 ← x

invariant seen: ended → r1 = 1 ∨ r2 = 1
