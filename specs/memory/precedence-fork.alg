// Peterson and Silberschatz, figure 9.6: S6 also waits for S3, which no nesting of `parbegin` can say.
// test: prove
algorithm "A precedence graph, with fork and join"
integer count1 ← 2, count2 ← 2

process main
  S1: skip
      fork S3
  S2: skip
  S4: skip
      fork L2
  S5: skip
      goto L3
  S3: skip
  L2: join count1
  S6: skip
  L3: join count2
  S7: skip

invariant after: ¬(S3 ∧ S6)
reachable together: S5 ∧ S6
reachable both: #L3 = 2
