// A circular buffer guarded by two semaphores. full[k] says whether slot k holds an item.
// test: show
// expect transitions 10
algorithm "Bounded buffer"
const N ← 100
boolean array[0..N-1] full ← false
integer tail ← 0, head ← 0
semaphore elements ← 0, spaces ← N

process producer
      loop forever
  p1:   P(spaces)
  p2:   full[tail] ← true
  p3:   tail ← (tail + 1) mod N
  p4:   V(elements)

process consumer
      loop forever
  c1:   P(elements)
  c2:   full[head] ← false
  c3:   head ← (head + 1) mod N
  c4:   V(spaces)
