// Ben-Ari, Algorithm 5.1. Both processes can load a 0 before either stores its ticket.
// test: prove
// test: prove --memory load-store
// expect exit 1
// expect ME: false, steps 9
// expect text [load nq = 0]
algorithm "Ben-Ari 5.1: bakery, two processes"
integer np ← 0, nq ← 0

process p
      loop forever
  p1:   non-critical section
  p2:   np ← nq + 1
  p3:   await nq = 0 or np ≤ nq
  p4:   critical section
  p5:   np ← 0

process q
      loop forever
  q1:   non-critical section
  q2:   nq ← np + 1
  q3:   await np = 0 or nq < np
  q4:   critical section
  q5:   nq ← 0

invariant ME: mutual exclusion
