// In an abbreviated algorithm, a process that a V wakes also runs the unlabelled statements after its P.
// test: check
abbreviated algorithm "Counting entries"
semaphore s := 1
integer inside := 0
process p(i in 1..4)
      loop forever
  p1:   P(s)
        inside := inside + 1
  p2:   inside := inside - 1
        V(s)
invariant count: inside = #p2 and inside + s = 1
