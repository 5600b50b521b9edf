// Peterson and Silberschatz, section 9.5: a counter lets every slot be used, but both processes assign to it.
// test: prove
// test: prove --memory load-store
// expect exit 1
// expect room: false
// expect item: false
algorithm "Bounded buffer with a counter"
const N ← 2
boolean array[0..N-1] full ← false
integer counter ← 0

process producer
      integer tail
      loop forever
  p1:   while counter = N do skip
  p2:   full[tail] ← true
  p3:   tail ← (tail + 1) mod N
  p4:   counter ← counter + 1

process consumer
      integer head
      loop forever
  c1:   while counter = 0 do skip
  c2:   full[head] ← false
  c3:   head ← (head + 1) mod N
  c4:   counter ← counter - 1

invariant room: p2 → ¬full[tail]
invariant item: c2 → full[head]
