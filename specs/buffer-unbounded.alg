// A producer and a consumer share an endless buffer. Only its two pointers are modelled:
// p1 stands for storing at tail, and c2 for fetching from head.
// test: show
// expect transitions 7
algorithm "Unbounded buffer"
integer tail ← 0, head ← 0
semaphore elements ← 0

process producer
      loop forever
  p1:   skip
  p2:   tail ← tail + 1
  p3:   V(elements)

process consumer
      loop forever
  c1:   P(elements)
  c2:   skip
  c3:   head ← head + 1
