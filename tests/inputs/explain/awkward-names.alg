// One file with the algorithm and its claims, statements named after their lines, and names that need escaping.
// test: explain
algorithm "(* 100% & more *) (*"
integer left_over ← any 1..3, forall_ ← 0
invariant forall_ mod 2 = 0

process p
  loop forever
    await left_over > 0
    atomic
      if left_over > 0
        left_over ← left_over - 1
      forall_ ← forall_ - 2

define spare: left_over + 1
invariant at_most: #p@9 ≤ 1 ∧ left_over ≥ 0
invariant spare > 0
