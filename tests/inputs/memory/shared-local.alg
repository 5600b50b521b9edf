// test: prove
// test: prove --memory load-store
// expect exit 2
// expect error 9 several threads use `t`
process main
  integer t
  parbegin
    t := t + 1
    t := t + 1

invariant both: ended -> t = 2
