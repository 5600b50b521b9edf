#include "induct/state_solver.hpp"

#include <array>

namespace invar {

StateSolver::StateSolver(Encoding& encoding)
    : encoding_(encoding), census_(encoding), solver_(encoding.terms), variables_(encoding.cells) {
  solver_.assume(census_.axioms());
  for (const Fact& fact : encoding.instance.system.facts) {
    if (fact.costly) {
      withheld_.push_back(fact.formula);
    } else {
      assume(encoding.holds(fact.formula));
    }
  }
  Evaluator(encoding.instance, {}).initial_states([&](const State& state) { return start_ = state, false; });
  variables_.insert(variables_.end(), census_.counts().begin(), census_.counts().end());
}

void StateSolver::assume(Term formula) {
  solver_.assume(census_(formula));
  locality_.assume(formula);
  names_the_counted_ = names_the_counted_ || census_.names_the_counted(census_(formula));
}

Finding StateSolver::find(const Query& asked, const Deadline& deadline, Size size) {
  constexpr std::size_t many = 8;
  if (census_.counts().empty() && encoding_.instance.actors.size() > many) {
    if (auto core = locality_.refute(asked, deadline)) return {Answer::Outcome::unsatisfiable, std::move(*core)};
  }
  Query query{.formula = census_(asked.formula), .unknowns = variables_};
  query.unknowns.insert(query.unknowns.end(), asked.unknowns.begin(), asked.unknowns.end());
  for (const Term premise : asked.premises) query.premises.push_back(census_(premise));
  const auto names_the_counted = [&](Term term) { return census_.names_the_counted(term); };
  const bool is_loose = names_the_counted(query.formula) || std::ranges::any_of(query.premises, names_the_counted);

  for (bool defined = false;;) {
    Answer answer = solver_.check(query, deadline);
    Finding finding{answer.outcome};
    std::ranges::copy_if(asked.premises, std::back_inserter(finding.core),
                         [&](Term premise) { return std::ranges::count(answer.core, census_(premise)) > 0; });
    if (!answer.is_sat()) return finding;
    if (!defined && (is_loose || names_the_counted_)) {
      query.formula = encoding_.terms.both(query.formula, census_.definitions());
      defined = true;
      continue;
    }
    if (size == Size::small) shrink(query, answer, deadline);
    const std::span values(answer.values);
    finding.state.assign(values.begin(), values.begin() + std::ssize(encoding_.cells));
    finding.choices.assign(values.begin() + std::ssize(variables_), values.end());
    if (!defined) census_.place(values.subspan(encoding_.cells.size()), finding.state);
    if (!learn_overlooked_facts(finding.state, deadline)) return finding;
  }
}

bool StateSolver::learn_overlooked_facts(const State& state, const Deadline& deadline) {
  Evaluator evaluator(encoding_.instance, deadline);
  return 0 < std::erase_if(withheld_, [&](const Expr& fact) {
           const bool overlooked = !evaluator.holds(fact, state);
           if (overlooked) assume(encoding_.holds(fact));
           return overlooked;
         });
}

/// What is wished of a variable after it has been given up on that many times: its initial value, then ever wider
/// ranges.
Term StateSolver::wish_for(std::size_t at, int relaxed) {
  constexpr auto ranges =
      std::to_array<std::pair<int, int>>({{0, 1}, {-1, 2}, {-2, 3}, {-8, 8}, {-128, 128}, {-65536, 65536}});
  Terms& terms = encoding_.terms;
  const Term variable = variables_[at];
  const Integer start = at < start_.size() ? start_[at] : 0;
  if (relaxed == 0)
    return terms.equal(variable, terms[variable].boolean ? Terms::truth(start != 0) : terms.number(start));
  if (terms[variable].boolean || terms.variable_of(variable).values > 0 || relaxed > std::ssize(ranges))
    return Term::yes;
  return terms.between(terms.number(ranges[relaxed - 1].first), variable, terms.number(ranges[relaxed - 1].second));
}

/// Wishes every variable to be small, and while that is too much, relaxes one wish from the solver's core.
void StateSolver::shrink(Query query, Answer& best, const Deadline& deadline) {
  constexpr int most_rounds = 100;
  std::vector<int> relaxed(variables_.size());
  for (std::size_t at = start_.size(); at < variables_.size(); ++at) {
    if (census_.counts_the_start(variables_[at], start_)) relaxed[at] = most_rounds;
  }
  // A number gives way a little before a process leaves its start, but grows large only after.
  const auto reluctance = [&](std::size_t at) {
    const bool is_control = encoding_.terms.variable_of(variables_[at]).values > 0;
    return std::pair(is_control ? 3 : 2 * relaxed[at] + (at < start_.size() ? 0 : 5), at);
  };
  for (int round = 0; round < most_rounds; ++round) {
    std::map<Term, std::size_t> wished;
    query.wishes.clear();
    for (std::size_t at = 0; at < variables_.size(); ++at) {
      const Term wish = wish_for(at, relaxed[at]);
      if (wish != Term::yes && wished.emplace(wish, at).second) query.wishes.push_back(wish);
    }
    const Answer answer = solver_.check(query, deadline);
    if (answer.is_sat()) best = answer;
    std::optional<std::size_t> weakest;
    for (const Term wish : answer.core) {
      const auto found = wished.find(wish);
      if (found != wished.end() && (!weakest || reluctance(found->second) < reluctance(*weakest)))
        weakest = found->second;
    }
    if (!weakest) return;
    ++relaxed[*weakest];
  }
}

}  // namespace invar
