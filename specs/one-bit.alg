// Ben-Ari, Algorithm 5.8. A process gives way to lower numbers and outwaits higher ones.
// test: show
// expect transitions 13
algorithm "Lamport's one-bit algorithm"
const N ← 3
boolean array[1..N] want ← false

process p(i in 1..N)
      loop forever
  p0:   non-critical section
  p1:   want[i] ← true
  p2:   for all processes j < i
  p3:     if want[j]
  p4:       want[i] ← false
  p5:       await not want[j]
            goto p1
  p6:   for all processes j > i
  p7:     await not want[j]
  p8:   critical section
  p9:   want[i] ← false
