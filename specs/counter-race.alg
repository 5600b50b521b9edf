// Peterson and Silberschatz, section 9.5. An increment and a decrement, each as three machine instructions.
// test: show
// expect transitions 6
algorithm "The counter race"
integer counter ← 5

process producer
  integer register1
  register1 ← counter
  register1 ← register1 + 1
  counter ← register1

process consumer
  integer register2
  register2 ← counter
  register2 ← register2 - 1
  counter ← register2
