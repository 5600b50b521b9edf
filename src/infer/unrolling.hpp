// Bounded model checking: asks the solver for a run of 0 steps, of 1, of 2 … It finds what a search cannot when there
// are many processes, or an `any` with many values.
#pragma once

#include "explore/run.hpp"
#include "infer/infer.hpp"

namespace invar {

struct Sought {
  Expr formula;  ///< Null for a state where a step faults, or one of `evaluated` does.
  bool wanted = false;
  std::vector<Expr> evaluated;
};

struct Unrolled {
  Run run;
  std::optional<Fault> fault;
};

/// A shortest run, of at most `depth` steps, which the evaluator has taken too.
std::optional<Unrolled> find_by_unrolling(const Instance& instance, const Sought& sought, std::size_t depth,
                                          Effort effort, const Deadline& deadline);

}  // namespace invar
