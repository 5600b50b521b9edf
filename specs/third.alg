// Ben-Ari, Algorithm 3.8. Each process raises its flag before it looks, so both can be left waiting.
// test: show
// expect transitions 10
algorithm "Third attempt"
boolean wantp ← false, wantq ← false

process p
      loop forever
  p1:   non-critical section
  p2:   wantp ← true
  p3:   await wantq = false
  p4:   critical section
  p5:   wantp ← false

process q
      loop forever
  q1:   non-critical section
  q2:   wantq ← true
  q3:   await wantp = false
  q4:   critical section
  q5:   wantq ← false
