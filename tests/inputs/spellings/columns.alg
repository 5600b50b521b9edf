Algorithm 5.1: Bakery algorithm (two processes)
integer np <- 0, nq <- 0

p                                     q
    loop forever                          loop forever
p1:   non-critical section            q1:   non-critical section
p2:   np <- nq + 1                    q2:   nq <- np + 1
p3:   await nq = 0 or np <= nq        q3:   await np = 0 or nq < np
p4:   critical section                q4:   critical section
p5:   np <- 0                         q5:   nq <- 0

invariant A: np = 0 <=> p1..2
invariant B: nq = 0 ≡ q1..2
invariant C: p4 => nq = 0 \/ np =< nq
invariant D: q4 ⇒ np == 0 || nq < np
invariant 5.2: []!(p4 && q4)

// test: check
// expect exit 1
// expect A: not-inductive, fails p2 to p3
// expect B: not-inductive, fails q2 to q3
// expect 5.2: conditional
