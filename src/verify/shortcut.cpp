#include "verify/shortcut.hpp"

#include "generic/generic_induction.hpp"

namespace invar {
namespace {

bool may_have_shortcut(const Problem& problem, const std::vector<Claim>& claims) {
  constexpr std::size_t few_cells = 16;
  // A script is also told what it cites needlessly, which takes the ordinary check.
  const auto needs_cases = [](const Claim& claim) { return claim.script || claim.kind == ClaimKind::assumption; };
  return problem.instance.cells.size() > few_cells && problem.options.memory.model == MemoryModel::atomic &&
         std::ranges::none_of(claims, needs_cases);
}

Shortcut::Proof prove_generically(const Instance& instance, const std::vector<Claim>& claims,
                                  const std::vector<Expr>& formulas, const Deadline& deadline) {
  Settings values;
  for (std::size_t id = 0; id < instance.constants.size(); ++id)
    values[instance.system.constants[id].name] = instance.constants[id];
  ClaimSet invariants;
  for (ClaimId id = 0; id < std::ssize(claims); ++id) {
    if (claims[id].kind == ClaimKind::invariant) invariants.insert(id);
  }
  try {
    Sizes size(instance.system, {}, values, deadline);
    GenericInduction induction(size, claims);
    if (!std::ranges::all_of(invariants, [&](ClaimId id) { return induction.goes_through(id, invariants); }))
      return Shortcut::Proof::none;
    return induction.excludes_faults(invariants, formulas) ? Shortcut::Proof::invariants_and_bounds
                                                           : Shortcut::Proof::invariants;
  } catch (const LimitReached&) {
    return Shortcut::Proof::none;
  }
}

}  // namespace

Shortcut::Shortcut(const Problem& problem, const std::vector<Claim>& claims, const std::vector<Expr>& formulas,
                   std::atomic<bool>& succeeded) {
  if (!may_have_shortcut(problem, claims)) return;
  const Deadline deadline =
      problem.deadline.within(std::min(Deadline::Seconds(5), problem.deadline.left() / 2)).or_once(called_off_);
  proof_ = std::async(std::launch::async, [&, deadline, woken = wake_.get_future()] {
    // Most checks are over before a second Z3 would be worth starting.
    constexpr std::chrono::milliseconds head_start(50);
    if (woken.wait_for(head_start) == std::future_status::ready) return Proof::none;
    const Proof found = prove_generically(problem.instance, claims, formulas, deadline);
    succeeded = found != Proof::none;
    return found;
  });
}

Shortcut::~Shortcut() {
  called_off_ = true;
  wake_.set_value();
  if (proof_.valid()) proof_.wait();
}

Shortcut::Proof Shortcut::proof() { return proof_.valid() ? proof_.get() : Proof::none; }

}  // namespace invar
