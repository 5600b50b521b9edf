// Ben-Ari, Algorithm 3.11. Whoever reads 0 from common has, in the same step, set it to 1.
// test: show
// expect transitions 12
algorithm "Test-and-set"
integer common ← 0

process p
      integer local1
      loop forever
  p1:   non-critical section
        repeat
  p2:     test-and-set(common, local1)
  p3:   until local1 = 0
  p4:   critical section
  p5:   common ← 0

process q
      integer local2
      loop forever
  q1:   non-critical section
        repeat
  q2:     test-and-set(common, local2)
  q3:   until local2 = 0
  q4:   critical section
  q5:   common ← 0
