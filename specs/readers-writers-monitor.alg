// The monitor counts the active readers and writers. Reading is r2.
// test: show
// expect transitions 8
algorithm "Readers and writers with a monitor"
const M ← 20, N ← 5

monitor rw priority
  integer nr ← 0, nw ← 0
  condition ok_to_read, ok_to_write
  procedure request_read()
    while nw > 0 do wait(ok_to_read)
    nr ← nr + 1
  procedure release_read()
    nr ← nr - 1
    if nr = 0 then signal(ok_to_write)
  procedure request_write()
    while nr > 0 or nw > 0 do wait(ok_to_write)
    nw ← nw + 1
  procedure release_write()
    nw ← nw - 1
    signal(ok_to_write)
    signal_all(ok_to_read)

process reader(i in 1..M)
      loop forever
  r1:   rw.request_read()
  r2:   skip
  r3:   rw.release_read()

process writer(i in 1..N)
      loop forever
  w1:   rw.request_write()
  w2:   critical section
  w3:   rw.release_write()
