// Several mistakes are reported in one run, each with a near name where there is one.
// test: check
// expect exit 2
// expect error 12:7 `trun` is not declared; did you mean `turn`?
// expect error 13:13 is a number, but true or false is needed
// expect error 14:7 is not a variable
// expect error 16:14 there is no label `p9`; those of `p` run from `p1` to `p3`
// expect error 17:11 there is already a claim named `A`
const N := 2
integer turn := 0
process p
  p1: trun := 1
  p2: await turn
  p3: N := 1

invariant A: p9
invariant A: true
