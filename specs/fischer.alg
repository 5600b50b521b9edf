// Ben-Ari, Algorithm 5.7. The write to gate takes at most W ticks, and the delay, D, is longer.
// test: show
// expect transitions 9
algorithm "Fischer's algorithm"
const N ← 3, W ← 2, D ← 3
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
