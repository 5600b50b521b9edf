// test: prove
// expect exit 1
// expect bounds: false, steps 15
// expect text more than 16 live threads
process main
  L: fork M
     goto L
  M: await false

invariant counted: #M <= 15
