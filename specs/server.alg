// Ben-Ari, Algorithm 5.9. Clients keep asking, and a server admits one at a time.
// test: show
// expect transitions 10
algorithm "Manna-Pnueli central server"
const N ← 3
integer request ← 0, respond ← 0

process client(i in 1..N)
      loop forever
  p0:   non-critical section
  p1:   while respond ≠ i
  p2:     request ← i
  p3:   critical section
  p4:   respond ← 0

process server
      loop forever
  s1:   await request ≠ 0
  s2:   respond ← request
  s3:   await respond = 0
  s4:   request ← 0
