// Precedence, chains, and division by either sign, as both engines see them.
// test: check
integer a := -7, b := 2, q := 0, r := 0
process p
  p1: q := a div (0 - b)
  p2: r := (0 - a) mod (0 - b)
invariant fixed: a = -7 and b = 2
invariant down: a div b = -4 and a mod b = 1
invariant quotient: not p1 -> q = 3
invariant remainder: ended -> r = -1
invariant precedence: 2 + 3 * 4 = 14 and 10 - 3 - 2 = 5 and -b * 2 = -4 and not b = 3 and a<-1
invariant right: (false -> false -> false) = true
invariant chain: not (1 < b < 2) and 1 < b <= 2
reachable done: ended and q = 3 and r = -1

