// Ben-Ari, Algorithm 5.7, with a delay D that only equals the time W that the write to gate may take.
// test: show
// expect transitions 9
algorithm "Fischer's algorithm, too short a delay"
const N ← 2, W ← 2, D ← 2
integer gate ← 0

process p(i in 1..N)
      loop forever
  p0:   non-critical section
        repeat
  p1:     await gate = 0
  p2:     gate ← i within W
  p3:     delay D
  p4:   until gate = i
  p5:   critical section
  p6:   gate ← 0
