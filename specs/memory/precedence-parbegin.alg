// Peterson and Silberschatz, figure 9.1. `invar show --precedence` draws it.
// test: prove
algorithm "A precedence graph, with parbegin"

process main
  S1: skip
      parbegin
  S3:   skip
        begin
  S2:     skip
  S4:     skip
          parbegin
  S5:       skip
  S6:       skip
  S7: skip

invariant last: S7 → ¬(S3 ∨ S5 ∨ S6)
reachable together: S3 ∧ S5 ∧ S6
property ends: S1 ↝ ended
