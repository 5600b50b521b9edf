// test: check
// expect exit 2
// expect error 8 this branch of the `parbegin` has no label `L`
// expect error 10 cannot be inside one step
process main
     parbegin
       skip
       goto L
  L: atomic
       quit

invariant true
