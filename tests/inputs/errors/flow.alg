// Jumps and blocking statements that no step could stand for.
// test: check
// expect exit 2
// expect error 9:12 cannot enter the body of a `for`
// expect error 13:9 cannot be inside one step
// expect error 14:3 the label `p2` is used twice
semaphore s := 1
process p
  p1: goto p3
  p2: for j in 1..3
  p3:   skip
  p4: atomic
        P(s)
  p2: skip
invariant A: true
