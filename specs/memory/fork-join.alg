// Peterson and Silberschatz, section 9.2. With a count of 1, the first thread to arrive goes on alone.
// test: prove
// test: prove --memory load-store
// test: prove --set K=1
// expect exit 1
// expect result: false, steps 8
algorithm "Peterson and Silberschatz: program 1 with fork and join"
const K ← 2
integer x ← 1, y ← 2, z ← 3, a ← 0, b ← 0, c ← 0, w ← 0, count ← 0

process main
      count ← K
      fork L1
      a ← x + y
      goto L2
  L1: b ← z + 1
  L2: join count
      c ← a - b
      w ← c + 1

invariant result: ended → w = 0 ∧ c = -1
