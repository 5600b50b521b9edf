// States and runs in the user's terms.
#pragma once

#include <set>

#include "explore/run.hpp"
#include "verify/report.hpp"

namespace invar {

/// Why a formula is false in a state.
struct Culprit {
  Blame blame;
  Expr part;  ///< The smallest conjunct that is false, with the indices filled in.
  std::set<Integer> indices;
};

Culprit culprit_of(const Instance& instance, const Expr& formula, const State& state, const Deadline& deadline);

/// In a large state, only what changes or what the culprit speaks of is notable.
Table table_of(const Instance& instance, const std::vector<State>& states, const std::set<ActorId>& movers,
               const Culprit& culprit = {});

/// Adds a column for each side of the culprit, if it is an implication, an equivalence or a comparison.
void add_sides(Table& table, const Instance& instance, const std::vector<State>& states, const Culprit& culprit,
               const Deadline& deadline);

Scenario scenario_of(const Instance& instance, const Run& run, const Culprit& culprit = {});

}  // namespace invar
