// A monitor translated into semaphores: s guards the entry, and c_semaphore with c_count is the condition.
// The monitor is a lock. p2..p9 is acquire, "if busy then wait; busy ← true", and p11..p15 is release,
// "busy ← false; signal".
// test: show
// expect transitions 20
algorithm "A monitor from semaphores"
const N ← 5
strong semaphore s ← 1, c_semaphore ← 0
integer c_count ← 0
boolean busy ← false

process p(i in 1..N)
       loop forever
  p1:    non-critical section
  p2:    P(s)
  p3:    if busy
  p4:      c_count ← c_count + 1
  p5:      V(s)
  p6:      P(c_semaphore)
  p7:      c_count ← c_count - 1
  p8:    busy ← true
  p9:    V(s)
  p10:   critical section
  p11:   P(s)
  p12:   busy ← false
  p13:   if c_count > 0
  p14:     V(c_semaphore)
         else
  p15:     V(s)
