// Peterson and Silberschatz, section 9.5.2, Algorithm 3. Raise the flag, then look.
// test: show
// expect transitions 6
algorithm "Peterson and Silberschatz, Algorithm 3"
boolean array[0..1] flag ← false

process p(i in 0..1)
      loop forever
  p1:   flag[i] ← true
  p2:   while flag[1 - i] do skip
  p3:   critical section
  p4:   flag[i] ← false
  p5:   non-critical section
