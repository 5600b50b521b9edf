// A sum over an array, and a claim outside the fragment, which is named.
// test: check --all N
// expect exit 3
// expect done: unknown
// expect text a `reachable` claim is not proved for every size
const N := 3
integer array[1..N] coins := 2
integer bank := 0
process p(i in 1..N)
  p1: atomic
        coins[i] := coins[i] - 1
        bank := bank + 1
invariant total: bank + sum(k: coins[k]) = 2 * N
reachable done: ended
