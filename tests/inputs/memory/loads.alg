// Each cell is loaded once, an index before its element, and nothing to the right of an `or` that is settled.
// test: prove --memory load-store
integer x := 0, k := 1, twice := 0
integer array[0..1] a := 0

process p
  p1: twice := x + x
  p2: await k = 1 or a[k] = 0
  p3: await a[k - 1] + x >= 0

process q
  x := 1
  a[0] := 1

invariant once: twice != 1
invariant lazy: p2 -> not loaded(p, a[1])
invariant index_first: loaded(p, a[0]) -> loaded(p, k)
reachable stale: loaded(p, x) and copy(p, x) = 0 and x = 1
