// The first reader in locks the writers out, and the last one out lets them back. Reading is r6.
// test: show
// expect transitions 20
algorithm "Readers and writers with semaphores"
const M ← 20, N ← 5
integer nr ← 0
semaphore mutexR ← 1, rw ← 1

process reader(i in 1..M)
       loop forever
  r1:    P(mutexR)
  r2:    nr ← nr + 1
  r3:    if nr = 1
  r4:      P(rw)
  r5:    V(mutexR)
  r6:    skip
  r7:    P(mutexR)
  r8:    nr ← nr - 1
  r9:    if nr = 0
  r10:     V(rw)
  r11:   V(mutexR)

process writer(i in 1..N)
      loop forever
  w1:   P(rw)
  w2:   critical section
  w3:   V(rw)
