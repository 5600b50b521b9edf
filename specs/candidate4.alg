// A proposal from a lecture handout: raise your flag, and wait for your turn only if the other flag is up.
// test: show
// expect transitions 16
algorithm "Flags with a turn, candidate 4"
boolean wantp ← false, wantq ← false
integer turn ← any 1..2

process p
      loop forever
  p1:   non-critical section
  p2:   wantp ← true
  p3:   if wantq
  p4:     await turn = p
  p5:   critical section
  p6:   turn ← q
  p7:   wantp ← false

process q
      loop forever
  q1:   non-critical section
  q2:   wantq ← true
  q3:   if wantp
  q4:     await turn = q
  q5:   critical section
  q6:   turn ← p
  q7:   wantq ← false
