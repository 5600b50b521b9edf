// Peterson and Silberschatz, sections 9.2 and 9.5. The counter is restored only if each assignment is atomic.
// test: prove
// test: prove --memory load-store
// expect exit 1
// expect restored: false
algorithm "Peterson and Silberschatz: parbegin"
integer counter ← 5, a ← 0, b ← 0, c ← 0

process main
  parbegin
    counter ← counter + 1
    counter ← counter - 1
  parbegin
    a ← 1
    begin
      b ← 2
      c ← b + 1
  c ← c + a

invariant restored: ended → counter = 5
invariant joined: ended → c = 4
