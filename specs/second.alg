// Ben-Ari, Algorithm 3.6. Each process looks before it raises its flag, so both can get in.
// test: show
// expect transitions 10
algorithm "Second attempt"
boolean wantp ← false, wantq ← false

process p
      loop forever
  p1:   non-critical section
  p2:   await wantq = false
  p3:   wantp ← true
  p4:   critical section
  p5:   wantp ← false

process q
      loop forever
  q1:   non-critical section
  q2:   await wantp = false
  q3:   wantq ← true
  q4:   critical section
  q5:   wantq ← false
