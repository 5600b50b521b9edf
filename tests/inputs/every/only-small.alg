// What holds in every instance that is tried is still not proved for all.
// test: check
// test: check --all N
// expect exit 3
// expect few: unknown
// test: prove --all N
// expect exit 3
// expect few: unknown
const N := 3
process p(i in 1..N)
  p1: skip
  p2: skip
invariant few: #p2 <= 40
invariant all: #p1 + #p2 <= N
