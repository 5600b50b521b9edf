// test: prove --memory tso
// expect exit 1
// expect bounds: false
// expect text `a[k]` uses index 2, outside 0..1
// test: prove --memory safe
// expect exit 1
// expect bounds: false
integer k := 2
integer array[0..1] a := 0

process p
  a[k] := 1

invariant t: true
