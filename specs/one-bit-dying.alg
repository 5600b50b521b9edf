// Ben-Ari, exercise 5.8: the one-bit algorithm, where a process may die (p10) if it resets its bit.
// It can die wherever it reads a bit. To the others, a death anywhere else looks like one of these,
// or like staying in the non-critical section.
// test: show
// expect transitions 19
algorithm "Lamport's one-bit algorithm, with dying processes"
const N ← 3
boolean array[1..N] want ← false

process p(i in 1..N)
       loop forever
  p0:    non-critical section
  p1:    want[i] ← true
  p2:    for all processes j < i
  p3:      choose
             when want[j]
  p4:          want[i] ← false
  p5:          choose
                 when not want[j]
                   goto p1
                 when true
                   goto p10
             when not want[j]
  p3a:         skip
             when true
               goto p10
  p6:    for all processes j > i
  p7:      choose
             when not want[j]
  p7a:         skip
             when true
               goto p10
  p8:    critical section
  p9:    want[i] ← false
  p10: want[i] ← false
