// pop() tests for an item again each time that it wakes.
// test: show
// expect transitions 2
algorithm "Spurious wake-ups, waiting with while"

monitor stack spurious
  integer count ← 0
  condition filled
  procedure push()
    if count < 2
      count ← count + 1
      signal(filled)
  procedure pop()
    while count = 0 do wait(filled)
    count ← count - 1

process p
      loop forever
  p1:   stack.push()

process q
      loop forever
  q1:   stack.pop()
