// The goals that fail, as the failures of a report.
#pragma once

#include "induct/induction.hpp"
#include "verify/problem.hpp"

namespace invar {

class Failures {
 public:
  Failures(Problem& problem, Induction& induction) : problem_(problem), induction_(induction) {}

  /// One for each case that fails. Those that a person will be shown get a small counterexample and advice.
  std::vector<Failure> of(ClaimId claim, bool shown);

 private:
  Failure describe(const Goal& goal, bool shown);
  void add_states(Failure& failure, const Obligation& obligation, const Counterexample& found) const;
  void add_remedy(Failure& failure, const Goal& goal);

  Problem& problem_;
  Induction& induction_;
  std::vector<std::pair<ClaimId, TransitionId>> shown_;
  int polished_ = 0;
};

}  // namespace invar
