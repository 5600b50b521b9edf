// The semaphores e, r and w share one permit, which a process hands straight to a waiter. Reading is r11.
// test: show
// expect transitions 45
algorithm "Readers and writers, passing the baton"
const M ← 20, N ← 5
integer nr ← 0, nw ← 0, sr ← 0, sw ← 0
semaphore e ← 1, r ← 0, w ← 0

process reader(i in 1..M)
       loop forever
  r1:    P(e)
  r2:    if nw > 0
  r3:      sr ← sr + 1
  r4:      V(e)
  r5:      P(r)
  r6:    nr ← nr + 1
  r7:    if sr > 0
  r8:      sr ← sr - 1
  r9:      V(r)
         else
  r10:     V(e)
  r11:   skip
  r12:   P(e)
  r13:   nr ← nr - 1
  r14:   if nr = 0 and sw > 0
  r15:     sw ← sw - 1
  r16:     V(w)
         else
  r17:     V(e)

process writer(i in 1..N)
       loop forever
  w1:    P(e)
  w2:    if nr > 0 or nw > 0
  w3:      sw ← sw + 1
  w4:      V(e)
  w5:      P(w)
  w6:    nw ← nw + 1
  w7:    V(e)
  w8:    critical section
  w9:    P(e)
  w10:   nw ← nw - 1
  w11:   choose
           when sr > 0
  w12:       sr ← sr - 1
  w13:       V(r)
           when sw > 0
  w14:       sw ← sw - 1
  w15:       V(w)
           otherwise
  w16:       V(e)
