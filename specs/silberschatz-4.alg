// Peterson and Silberschatz, section 9.5.2, Algorithm 4. Peterson's algorithm as a family of two.
// test: show
// expect transitions 7
algorithm "Peterson and Silberschatz, Algorithm 4"
boolean array[0..1] flag ← false
integer turn ← any 0..1

process p(i in 0..1)
      loop forever
  p1:   flag[i] ← true
  p2:   turn ← 1 - i
  p3:   while flag[1 - i] and turn = 1 - i do skip
  p4:   critical section
  p5:   flag[i] ← false
  p6:   non-critical section
