// Stores reach memory in the order made, and each does in the end.
// test: prove --memory tso
algorithm "Message passing"
integer x ← 0, y ← 0

process p
  p1: x ← 1
  p2: y ← 1

process q
      integer r1
  q1: await y = 1
  q2: r1 ← x

invariant ordered: ended → r1 = 1
invariant live: no deadlock
property delivered: p1 ↝ ended
