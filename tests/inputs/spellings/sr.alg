sem mutex := 1
const N := 3

process p(i := 1 to N)
  do true ->
    p1: Non_critical_Section
    p2: P(mutex)
    p3: Critical_Section
    p4: V(mutex)
  od
end

invariant sum: #p3..4 + mutex = 1   # the notes' invariant
invariant ME: mutual exclusion

// test: check
