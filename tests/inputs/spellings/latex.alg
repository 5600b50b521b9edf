algorithm "Ben-Ari 5.1: bakery, two processes"
integer np ← 0, nq ← 0

process p
      loop forever
  p1:   non-critical section
  p2:   np ← nq + 1
  p3:   await nq = 0 or np ≤ nq
  p4:   critical section
  p5:   np ← 0

process q
      loop forever
  q1:   non-critical section
  q2:   nq ← np + 1
  q3:   await np = 0 or nq < np
  q4:   critical section
  q5:   nq ← 0

invariant A: $np = 0 \leftrightarrow p_1 \lor p_2$
invariant B: $nq = 0 \Leftrightarrow q_{1} \vee q_{2}$
invariant C: $p4 \rightarrow (nq = 0) \lor (np \le nq)$
invariant D: q4 \Rightarrow (\mathit{np} = 0) \lor (nq < np)
invariant 5.2: \Box \neg (p4 \land q4)

// test: check
// expect exit 1
// expect A: not-inductive, fails p2 to p3
// expect B: not-inductive, fails q2 to q3
// expect 5.2: conditional
