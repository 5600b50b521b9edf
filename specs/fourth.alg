// Ben-Ari, Algorithm 3.9. A process that meets the other lowers its flag for a moment and tries again.
// test: show
// expect transitions 16
algorithm "Fourth attempt"
boolean wantp ← false, wantq ← false

process p
      loop forever
  p1:   non-critical section
  p2:   wantp ← true
  p3:   while wantq
  p4:     wantp ← false
  p5:     wantp ← true
  p6:   critical section
  p7:   wantp ← false

process q
      loop forever
  q1:   non-critical section
  q2:   wantq ← true
  q3:   while wantp
  q4:     wantq ← false
  q5:     wantq ← true
  q6:   critical section
  q7:   wantq ← false
