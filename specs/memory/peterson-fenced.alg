// One fence, between the stores and the loads, mends Peterson's algorithm under TSO. A buffer then holds three stores.
// test: prove --memory tso
// test: prove --memory tso --buffer 2
// expect exit 3
// expect ME: unknown
// expect S: unknown
// expect text Raise --buffer
algorithm "Peterson with a fence"
boolean Q1 ← false, Q2 ← false
integer TURN ← any 1..2

process p
      loop forever
  p1:   non-critical section
  p2:   Q1 ← true
  p3:   TURN ← 1
        fence
  p4:   await not Q2 or TURN = 2
  p5:   critical section
  p6:   Q1 ← false

process q
      loop forever
  q1:   non-critical section
  q2:   Q2 ← true
  q3:   TURN ← 2
        fence
  q4:   await not Q1 or TURN = 1
  q5:   critical section
  q6:   Q2 ← false

invariant ME: mutual exclusion
property S: starvation freedom
