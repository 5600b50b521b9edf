// Peterson and Silberschatz, section 9.2: copying a file through two buffers. Record k holds the number k.
// test: prove
// test: prove --memory load-store
algorithm "Double buffering, with parbegin"
const N ← 3
integer read ← 1, written ← 0, r ← 1, s ← 0

process main
       while read < N
         s ← r
         parbegin
  put:     written ← s
           begin
             read ← read + 1
             r ← read
       written ← r

invariant in_order: put → s = written + 1
invariant copied: ended → written = N
