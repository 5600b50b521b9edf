// A counterexample over twenty processes shows those that matter and counts the rest.
// test: check
// expect exit 1
// expect ME: not-inductive, holds, fails p2 to p3; p4 to p1
// expect text (18 more of p are at p1)
// expect text Adding `#p3..p4 + mutex = 1` completes the proof.
use "../../../specs/semaphore.alg"
invariant ME: mutual exclusion
