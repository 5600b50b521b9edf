// Without labels, each statement is a step named after its line.
// test: check
// expect exit 1
// expect both: false, steps 3, fails p@9 to end; q@12 to end
integer n := 0
process p
  integer t
  t := n
  n := t + 1
process q
  integer t
  atomic
    t := n
    n := t + 1
invariant both: ended -> n = 2
