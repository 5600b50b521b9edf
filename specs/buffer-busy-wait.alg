// Peterson and Silberschatz, section 9.5: a circular buffer with no semaphore, which keeps one slot spare.
// full[k] says whether slot k holds an item.
// test: show
// expect transitions 8
algorithm "Bounded buffer with busy waiting"
const N ← 10
boolean array[0..N-1] full ← false
integer tail ← 0, head ← 0

process producer
      loop forever
  p1:   while (tail + 1) mod N = head do skip
  p2:   full[tail] ← true
  p3:   tail ← (tail + 1) mod N

process consumer
      loop forever
  c1:   while tail = head do skip
  c2:   full[head] ← false
  c3:   head ← (head + 1) mod N
