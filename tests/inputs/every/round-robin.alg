// The member that can move is the one whose turn it is. If the turn can leave the ring, there is none.
// test: check --all N
// test: check --all N --set EXTRA=1
// expect exit 1
// expect range: false, at N = 2
// expect ND: false, at N = 2
const N := 4 where N >= 2
const EXTRA := 0
integer turn := 0
process p(i in 0..N-1)
      loop forever
  p1:   await turn = i
  p2:   critical section
  p3:   turn := (turn + 1) mod (N + EXTRA)
invariant range: 0 <= turn < N
invariant own: forall i: p2..p3[i] -> turn = i
invariant ND: no deadlock
