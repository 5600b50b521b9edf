#include "explore/search.hpp"

namespace invar {

Normaliser::Normaliser(const Instance& instance, Symmetry symmetry, const std::vector<Expr>& formulas)
    : symmetry_(std::move(symmetry)) {
  std::vector<bool> is_read(instance.system.variables.size());
  for (const Expr& formula : formulas) {
    for_each_part(formula, [&](const Expr& e) {
      if (e->op == Op::read) is_read[e->id] = true;
    });
  }
  Evaluator evaluator(instance, {});
  for (CellId cell = 0; cell < std::ssize(instance.cells); ++cell) {
    const Expr& ceiling = instance.variable_of(cell).ceiling;
    if (ceiling && !is_read[instance.cells[cell].variable]) ceilings_.emplace_back(cell, evaluator.value(ceiling, {}));
  }
}

void Normaliser::operator()(State& state) const {
  for (const auto& [cell, ceiling] : ceilings_) state[cell] = std::min(state[cell], ceiling);
  symmetry_.normalise(state);
}

Search::Search(const Instance& instance, const Symmetry& symmetry, Deadline deadline)
    : instance_(instance),
      symmetry_(symmetry),
      normalise_(instance, symmetry, {}),
      deadline_(deadline),
      evaluator_(instance, deadline),
      current_(instance.cells.size()) {}

Search::WatchId Search::watch(Expr formula, bool wanted) {
  watches_.push_back({std::move(formula), wanted});
  return watches_.size() - 1;
}

Search::WatchId Search::watch_faults(const std::vector<Expr>& formulas) {
  std::ranges::copy_if(formulas, std::back_inserter(may_fault_),
                       [](const Expr& formula) { return formula->may_fault; });
  return watch(nullptr, true);
}

void Search::drop(WatchId id) { watches_[id].dropped = !ruled_out(id); }

/// Returns whether anything is still looked for.
bool Search::add(const State& state, std::optional<StateId> parent) {
  scratch_ = state;
  normalise_(scratch_);
  const auto [id, is_new] = states_.insert(scratch_);
  if (is_new) parents_.push_back(parent.value_or(id));
  // A state whose inspection ran into a limit is met again when the search resumes.
  if (id < inspected_) return true;
  for (Watch& watch : watches_) {
    if (is_open(watch) && watch.formula && evaluator_.holds(watch.formula, scratch_) == watch.wanted) watch.found = id;
  }
  inspected_ = id + 1;
  return std::ranges::any_of(watches_, [&](const Watch& watch) { return is_open(watch); });
}

void Search::expand(StateId id) {
  states_.load(id, current_);
  const Evaluator::Visit visit = [&](const State& next) { return add(next, id); };
  for (const Turn& turn : evaluator_.turns(current_)) {
    if (!evaluator_.outcomes(turn, current_, visit)) return;
  }
  for (Watch& watch : watches_) {
    if (watch.formula || !is_open(watch)) continue;
    const auto faults = [&](const Expr& formula) { return evaluator_.fault_in(formula, current_).has_value(); };
    if (evaluator_.fault || std::ranges::any_of(may_fault_, faults)) watch.found = id;
  }
  ++next_;
}

void Search::advance(std::size_t states) {
  constexpr std::uint64_t work_per_state = 150;
  constexpr std::size_t most_bytes = std::size_t{1} << 30U;
  const auto goes_on = [&] {
    return std::ranges::any_of(watches_, [&](const Watch& watch) { return is_open(watch); }) &&
           states_.size() < states && states_.bytes() < most_bytes && evaluator_.work <= evaluator_.work_limit &&
           !deadline_.stopped();
  };
  if (states_.size() == 0) {
    std::vector<Expr> formulas = may_fault_;
    for (const Watch& watch : watches_) {
      if (watch.formula) formulas.push_back(watch.formula);
    }
    normalise_ = Normaliser(instance_, symmetry_, formulas);
  }
  evaluator_.work_limit = states * work_per_state;
  while (goes_on() && !(started_ && next_ == states_.size())) {
    try {
      if (started_) {
        expand(next_);
      } else {
        started_ = evaluator_.initial_states([&](const State& state) { return add(state, std::nullopt) && goes_on(); });
      }
    } catch (const LimitReached&) {
      if (!started_ || deadline_.passed() || evaluator_.work > evaluator_.work_limit) return;
      // A number grew too large here. The other states are still worth a look.
      gaps_ = true;
      ++next_;
    }
  }
}

Run Search::run_to(WatchId id) {
  std::vector<StateId> path = {watches_[id].found.value_or(0)};
  while (parents_[path.back()] != path.back()) path.push_back(parents_[path.back()]);
  std::ranges::reverse(path);

  // The stored states are normalised, so the real run is found by taking each step again.
  Evaluator evaluator(instance_, {});
  State wanted(instance_.cells.size());
  states_.load(path.front(), wanted);
  Run run{{wanted}};
  for (const StateId next : std::span(path).subspan(1)) {
    states_.load(next, wanted);
    const State from = run.states.back();
    const auto misses = [&](const State& state) {
      scratch_ = state;
      normalise_(scratch_);
      if (scratch_ == wanted) run.states.push_back(state);
      return scratch_ != wanted;
    };
    const std::vector<Turn> turns = evaluator.turns(from);
    const auto taken =
        std::ranges::find_if(turns, [&](const Turn& turn) { return !evaluator.outcomes(turn, from, misses); });
    if (taken == turns.end()) throw InternalError("a run that the search found cannot be replayed");
    run.turns.push_back(*taken);
  }
  return run;
}

}  // namespace invar
