// pop() tests for an item once, and trusts whatever wakes it.
// test: show
// expect transitions 2
algorithm "Spurious wake-ups, waiting with if"

monitor stack spurious
  integer count ← 0
  condition filled
  procedure push()
    if count < 2
      count ← count + 1
      signal(filled)
  procedure pop()
    if count = 0 then wait(filled)
    count ← count - 1

process p
      loop forever
  p1:   stack.push()

process q
      loop forever
  q1:   stack.pop()
