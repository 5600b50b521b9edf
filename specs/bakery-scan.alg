// Ben-Ari, Algorithm 5.3, with the maximum found by reading one ticket a step. Here the choosing flags are needed.
// test: show
// expect transitions 15
algorithm "Bakery, one ticket read at a time"
const N ← 3
boolean array[1..N] choosing ← false
integer array[1..N] number ← 0

process p(i in 1..N)
       integer top
       loop forever
  p1:    non-critical section
  p2:    choosing[i] ← true
  p3:    top ← 0
  p4:    for j in 1..N
  p5:      atomic
             if number[j] > top then top ← number[j]
  p6:    number[i] ← top + 1
  p7:    choosing[i] ← false
  p8:    for all other processes j
  p9:      await choosing[j] = false
  p10:     await number[j] = 0 or number[i] ≪ number[j]
  p11:   critical section
  p12:   number[i] ← 0
