// Ben-Ari, Algorithm 3.12. A single 1 moves between common and the two locals.
// test: show
// expect transitions 12
algorithm "Exchange"
integer common ← 1

process p
      integer local1 ← 0
      loop forever
  p1:   non-critical section
        repeat
  p2:     exchange(common, local1)
  p3:   until local1 = 1
  p4:   critical section
  p5:   exchange(common, local1)

process q
      integer local2 ← 0
      loop forever
  q1:   non-critical section
        repeat
  q2:     exchange(common, local2)
  q3:   until local2 = 1
  q4:   critical section
  q5:   exchange(common, local2)
