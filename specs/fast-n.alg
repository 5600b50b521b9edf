// Lamport's fast algorithm for N processes. Unlike fast.alg it has a location for every statement, and,
// as in Lamport's version, a process that loses waits for gate2 to clear before it tries again.
// test: show
// expect transitions 21
algorithm "Fast algorithm, N processes"
const N ← 3
integer gate1 ← 0, gate2 ← 0
boolean array[1..N] want ← false

process p(i in 1..N)
       loop forever
  p1:    non-critical section
  p2:    want[i] ← true
  p3:    gate1 ← i
  p4:    if gate2 ≠ 0
  p5:      want[i] ← false
  p6:      await gate2 = 0
           goto p2
  p7:    gate2 ← i
  p8:    if gate1 ≠ i
  p9:      want[i] ← false
  p10:     for all other processes j
  p11:       await want[j] = false
  p12:     if gate2 ≠ i
  p13:       await gate2 = 0
             goto p2
  p14:   critical section
  p15:   gate2 ← 0
  p16:   want[i] ← false
