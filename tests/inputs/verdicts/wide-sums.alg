// A store at a computed index may touch any term of a long sum, and changes one.
// test: check --no-hints
// expect exit 1
// expect stores: false, steps 3, fails p3 to p1
integer array[1..40] a := 0
integer total := 0
integer count := 0
integer j := 1
process p
      loop forever
  p1:   j := any 1..40
  p2:   atomic
          a[j] := a[j] + 1
          total := total + 1
          count := count + 1
  p3:   atomic
          a[j] := a[j] + 2
          total := total + 2
          count := count + 1
invariant index: 1 <= j <= 40
invariant whole: sum(k in 1..40: a[k]) = total
invariant stores: sum(k in 1..40: a[k]) = count
