// Each member has its own threads, and they share its locals.
// test: prove
// test: prove --memory load-store
// expect exit 1
// expect sum: false
integer x := 0

process p(i in 1..2)
  integer c := 2
     fork A
  A: x := x + 1
  B: join c

invariant sum: ended -> x = 4
invariant own: #A[1] <= 2
reachable apart: A[1] and B[1] and p[2]@end
