// Breadth-first search of the reachable states, for the first that satisfies or violates each of some formulas.
#pragma once

#include "explore/run.hpp"
#include "explore/state_set.hpp"
#include "model/symmetry.hpp"

namespace invar {

/// Makes states that no step and none of the formulas can tell apart into one.
class Normaliser {
 public:
  Normaliser(const Instance& instance, Symmetry symmetry, const std::vector<Expr>& formulas);
  void operator()(State& state) const;

 private:
  Symmetry symmetry_;
  std::vector<std::pair<CellId, Integer>> ceilings_;
};

class Search {
 public:
  using WatchId = std::size_t;

  Search(const Instance& instance, const Symmetry& symmetry, Deadline deadline);

  /// Looks for a state in which the formula holds, or does not. All watches come before the first `advance`.
  WatchId watch(Expr formula, bool wanted);
  /// Looks for a state from which a step faults, or in which one of the formulas does.
  WatchId watch_faults(const std::vector<Expr>& formulas);
  /// Stops looking for it.
  void drop(WatchId id);

  /// Goes on until all that is watched is found, no state is left, or it has done the work of about that many small
  /// states. It can be called again with more.
  void advance(std::size_t states);

  [[nodiscard]] bool found(WatchId id) const { return watches_[id].found.has_value(); }
  /// Every reachable state has been looked at, and none is what the watch looks for.
  [[nodiscard]] bool ruled_out(WatchId id) const { return !found(id) && !watches_[id].dropped && is_complete(); }
  [[nodiscard]] bool is_complete() const { return started_ && next_ == states_.size() && !has_gaps(); }
  /// Some outcomes of a step were not tried, so that a run which it finds may not be a shortest one.
  [[nodiscard]] bool has_gaps() const { return gaps_ || evaluator_.left_some_out; }
  /// A shortest run to what the watch found.
  Run run_to(WatchId id);
  [[nodiscard]] const StateSet& states() const { return states_; }

 private:
  struct Watch {
    Expr formula;  ///< Null for faults.
    bool wanted = true;
    bool dropped = false;
    std::optional<StateId> found;
  };

  bool add(const State& state, std::optional<StateId> parent);
  void expand(StateId id);
  [[nodiscard]] static bool is_open(const Watch& watch) { return !watch.dropped && !watch.found; }

  const Instance& instance_;
  Symmetry symmetry_;
  Normaliser normalise_;
  Deadline deadline_;
  Evaluator evaluator_;
  std::vector<Watch> watches_;
  std::vector<Expr> may_fault_;
  StateSet states_;
  std::vector<StateId> parents_;  ///< An initial state is its own parent.
  StateId next_ = 0;
  StateId inspected_ = 0;
  bool started_ = false;
  bool gaps_ = false;
  State current_;
  State scratch_;
};

}  // namespace invar
