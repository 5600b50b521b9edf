// The frog puzzle. On a row of 2N + 1 stones, N frogs face right, N face left, and the middle stone is free.
// A frog moves forward to the free stone, by a hop or by a jump over one frog.
// test: show
// expect transitions 2
algorithm "The frog puzzle"
const N ← 3
integer gap ← N + 1

process right(i in 1..N)
      integer stone ← i
      loop forever
  r1:   atomic
          await gap = stone + 1 or gap = stone + 2
          exchange(gap, stone)

process left(i in 1..N)
      integer stone ← N + 1 + i
      loop forever
  l1:   atomic
          await gap = stone - 1 or gap = stone - 2
          exchange(gap, stone)
