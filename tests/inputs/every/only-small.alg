// What holds in every instance that can be tried is still not proved for all.
// test: check
// test: check --all N
// expect exit 3
// expect few: unknown
// expect text each size below N = 50001
// test: prove --all N
// expect exit 3
// expect few: unknown
const N := 3
process p(i in 1..N)
  p1: skip
  p2: skip
invariant few: #p2 <= 50000
invariant all: #p1 + #p2 <= N
