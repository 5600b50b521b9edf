// Ben-Ari, Algorithm 5.6: Lamport's fast algorithm. Only the labelled statements are locations.
// test: show
// expect transitions 18
abbreviated algorithm "Fast algorithm, two processes"
integer gate1 ← 0, gate2 ← 0
boolean wantp ← false, wantq ← false

process p
      loop forever
        non-critical section
  p1:   gate1 ← p
        wantp ← true
  p2:   if gate2 ≠ 0
          wantp ← false
          goto p1
  p3:   gate2 ← p
  p4:   if gate1 ≠ p
          wantp ← false
          await wantq = false
  p5:     if gate2 ≠ p goto p1
          else wantp ← true
        critical section
  p6:   gate2 ← 0
        wantp ← false

process q
      loop forever
        non-critical section
  q1:   gate1 ← q
        wantq ← true
  q2:   if gate2 ≠ 0
          wantq ← false
          goto q1
  q3:   gate2 ← q
  q4:   if gate1 ≠ q
          wantq ← false
          await wantp = false
  q5:     if gate2 ≠ q goto q1
          else wantq ← true
        critical section
  q6:   gate2 ← 0
        wantq ← false
