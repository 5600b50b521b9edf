// The order of a strong semaphore's queue, and a loop's counter, are built-in facts that an export has to prove.
// test: explain
strong semaphore s ← 1

process p(i in 1..2)
      loop forever
  p1:   P(s)
  p2:   for j in 1..2
  p3:     critical section
  p4:   V(s)

invariant held: #p2..p4 + s = 1
