#include "induct/state_solver.hpp"

#include <array>

namespace invar {

StateSolver::StateSolver(Encoding& encoding) : encoding_(encoding), solver_(encoding.terms) {
  for (const Fact& fact : encoding.instance.system.facts) {
    if (fact.costly) {
      withheld_.push_back(fact.formula);
    } else {
      solver_.assume(encoding.holds(fact.formula));
    }
  }
  Evaluator(encoding.instance, {}).initial_states([&](const State& state) { return start_ = state, false; });
}

Finding StateSolver::find(Query query, const Deadline& deadline, Size size) {
  const auto cells = std::ssize(encoding_.cells);
  query.unknowns.insert(query.unknowns.begin(), encoding_.cells.begin(), encoding_.cells.end());
  while (true) {
    Answer answer = solver_.check(query, deadline);
    if (!answer.is_sat()) return {answer.outcome, std::move(answer.core)};
    if (size == Size::small) shrink(query, answer, deadline);
    Finding finding{answer.outcome, {}, {answer.values.begin(), answer.values.begin() + cells}, {answer.values.begin() + cells, answer.values.end()}};
    if (!learn_overlooked_facts(finding.state, deadline)) return finding;
  }
}

bool StateSolver::learn_overlooked_facts(const State& state, const Deadline& deadline) {
  Evaluator evaluator(encoding_.instance, deadline);
  return 0 < std::erase_if(withheld_, [&](const Expr& fact) {
    const bool overlooked = !evaluator.holds(fact, state);
    if (overlooked) solver_.assume(encoding_.holds(fact));
    return overlooked;
  });
}

/// What is wished of a cell after it has been given up on that many times: its initial value, then ever wider ranges.
Term StateSolver::wish_for(CellId cell, int relaxed) {
  constexpr auto ranges = std::to_array<std::pair<int, int>>({{0, 1}, {-1, 2}, {-2, 3}, {-8, 8}, {-128, 128}, {-65536, 65536}});
  Terms& terms = encoding_.terms;
  const Term variable = encoding_.cells[cell];
  const Type type = encoding_.instance.variable_of(cell).type;
  if (relaxed == 0) return terms.equal(variable, type == Type::boolean ? Terms::truth(start_[cell] != 0) : terms.number(start_[cell]));
  if (type != Type::integer || relaxed > std::ssize(ranges)) return Term::yes;
  return terms.between(terms.number(ranges[relaxed - 1].first), variable, terms.number(ranges[relaxed - 1].second));
}

/// Wishes every cell to be small, and while that is too much, relaxes one wish from the solver's core.
void StateSolver::shrink(Query query, Answer& best, const Deadline& deadline) {
  constexpr int most_rounds = 100;
  const std::vector<Term> required = query.wishes;
  std::vector<int> relaxed(encoding_.cells.size());
  // A number gives way a little before a process leaves its start, but grows large only after.
  const auto reluctance = [&](CellId cell) { return encoding_.instance.variable_of(cell).type == Type::point ? 3 : 2 * relaxed[cell]; };
  for (int round = 0; round < most_rounds; ++round) {
    std::map<Term, CellId> cells;
    query.wishes = required;
    for (CellId cell = 0; cell < std::ssize(relaxed); ++cell) {
      const Term wish = wish_for(cell, relaxed[cell]);
      if (wish != Term::yes && cells.emplace(wish, cell).second) query.wishes.push_back(wish);
    }
    Answer answer = solver_.check(query, deadline);
    if (answer.is_sat()) best = answer;
    std::optional<CellId> weakest;
    for (const Term wish : answer.core) {
      const auto found = cells.find(wish);
      if (found == cells.end()) continue;
      if (!weakest || std::pair(reluctance(found->second), found->second) < std::pair(reluctance(*weakest), *weakest)) weakest = found->second;
    }
    if (!weakest) return;
    ++relaxed[*weakest];
  }
}

}  // namespace invar
