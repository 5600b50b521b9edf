// Peterson (1981). Under TSO each process can load the other's flag while its own is still in its buffer.
// test: prove --memory load-store
// test: prove --memory safe
// test: check --memory tso
// expect exit 1
// expect ME: false, steps 8
// expect S: unknown
// expect D: not-inductive
algorithm "Peterson 1981"
boolean Q1 ← false, Q2 ← false
integer TURN ← any 1..2

process p
      loop forever
  p1:   non-critical section
  p2:   Q1 ← true
  p3:   TURN ← 1
  p4:   await not Q2 or TURN = 2
  p5:   critical section
  p6:   Q1 ← false

process q
      loop forever
  q1:   non-critical section
  q2:   Q2 ← true
  q3:   TURN ← 2
  q4:   await not Q1 or TURN = 1
  q5:   critical section
  q6:   Q2 ← false

invariant ME: mutual exclusion
invariant D: no deadlock
property S: starvation freedom
