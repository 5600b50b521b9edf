// Peterson and Silberschatz, section 9.2: copying a file through two buffers. Record k holds the number k.
// test: prove
algorithm "Double buffering, with fork and join"
const N ← 3
integer read ← 1, written ← 0, r ← 1, s ← 0, count ← 0

process main
      while read < N
        count ← 2
        s ← r
        fork L1
        written ← s
        goto L2
  L1:   atomic
          read ← read + 1
          r ← read
  L2:   join count
      written ← r

invariant copied: ended → written = N
property ends: true ↝ main@end
