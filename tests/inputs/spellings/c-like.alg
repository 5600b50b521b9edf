int np = 0, nq = 0;

process p:
  while (true) {
    p1: NCS;
    p2: np = nq + 1;
    p3: await (nq == 0 || np <= nq);
    p4: CS;
    p5: np = 0;
  }

process q:
  while (true) {
    q1: NCS;
    q2: nq = np + 1;
    q3: await (np == 0 || nq < np);
    q4: CS;
    q5: nq = 0;
  }

// Lemma 5.1 and Theorem 5.2 exactly as the book states them.
invariant A: np = 0 ↔ p1 ∨ p2
invariant B: nq = 0 ↔ q1 ∨ q2
invariant C: p4 → nq = 0 ∨ np ≤ nq
invariant D: q4 → np = 0 ∨ nq < np
invariant 5.2: ¬(p4 ∧ q4)

// test: check
// expect exit 1
// expect A: not-inductive, fails p2 to p3
// expect B: not-inductive, fails q2 to q3
// expect 5.2: conditional
