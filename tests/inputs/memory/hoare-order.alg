// The woken process goes first, then the signaller, and only then a new call.
// test: prove
monitor m hoare
  integer log := 0
  condition c
  procedure sleep()
    wait(c)
    log := 1
  procedure wake()
    if nonempty(c)
      signal(c)
      log := 10 * log + 2
  procedure intrude()
    if log > 0 then log := 10 * log + 3

process p
  m.sleep()
process q
  m.wake()
process r
  m.intrude()

invariant order: m.log = 0 or m.log = 1 or m.log = 12 or m.log = 123
reachable handed_over: signalling(q) and m.log = 1
reachable all: m.log = 123
