import { shipped } from "./editor.js";

export const algorithm = shipped("specs/bakery2.alg").replace(/^\/\/.*\n/gm, "");

/** A and B are true, but need `np ≥ 0 ∧ nq ≥ 0`. */
export const claims = `use "bakery.alg"

invariant A: np = 0 ↔ p1 ∨ p2
invariant B: nq = 0 ↔ q1 ∨ q2
invariant C: p4 → nq = 0 ∨ np ≤ nq
invariant D: q4 → np = 0 ∨ nq < np
invariant 5.2: ¬(p4 ∧ q4)
`;
export const missing = "invariant signs: np ≥ 0 ∧ nq ≥ 0\n";
export const bakery = { "bakery.alg": algorithm, "weak.inv": claims, "strong.inv": claims + missing };

/** With `searchForLong`, its check goes on until it is stopped. */
export const slow = `integer x ← 0
process p
      loop forever
  p1:   x ← x + 1
invariant far: x ≠ 100000000000
`;
export const searchForLong = { maxStates: 1_000_000_000 };
