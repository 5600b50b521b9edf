// In a large instance, the argument of `--all` is often much the quicker, since it looks at a few members only. It runs
// on another thread, beside the ordinary check. It can only prove, and only all the invariants at once, so a report is
// the same whichever of the two finishes first.
#pragma once

#include <future>

#include "induct/induction.hpp"
#include "verify/problem.hpp"

namespace invar {

class Shortcut {
 public:
  enum class Proof { none, invariants, invariants_and_bounds };

  /// Sets `succeeded` as soon as it has a proof. Nothing may change the problem's system while it lives.
  Shortcut(const Problem& problem, const std::vector<Claim>& claims, const std::vector<Expr>& formulas,
           std::atomic<bool>& succeeded);
  Shortcut(const Shortcut&) = delete;
  Shortcut& operator=(const Shortcut&) = delete;
  ~Shortcut();

  /// Waits for the outcome. Call it once at most.
  Proof proof();

 private:
  std::atomic<bool> called_off_ = false;
  std::promise<void> wake_;
  std::future<Proof> proof_;
};

}  // namespace invar
