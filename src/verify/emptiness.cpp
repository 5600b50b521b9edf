#include "verify/emptiness.hpp"

#include <fmt/format.h>

namespace invar {
namespace {

/// That the antecedent holds, for some values of the variables quantified around it.
Expr some_antecedent(const Expr& formula) {
  if (formula->op != Op::for_all) return antecedent_of(formula);
  const Expr inner = some_antecedent(formula->operands[2]);
  return inner ? expr::quantified(Op::exists, formula->id, {formula->operands[0], formula->operands[1]}, inner)
               : nullptr;
}

}  // namespace

Emptiness::Emptiness(Problem& problem, Search& search, const ClaimSet& proved) : problem_(problem), search_(search) {
  System& system = problem.program.system;
  for (ProcessId id = 0; id < std::ssize(system.processes); ++id) {
    const Process& process = system.processes[id];
    for (LocationId at = 0; at <= process.end(); ++at) {
      if (!process.locations[at].critical || problem.instance.members(id).count == 0) continue;
      add(system.over_members(Op::exists, id,
                              [&](const Expr& member) { return system.at(id, member, process.points_at(at, at)); }),
          process.locations[at].span,
          fmt::format("`{}` never reaches this critical section, so what is proved about it is empty", process.name));
    }
  }
  for (const ClaimId id : proved) {
    const Claim& claim = problem.program.claims[id];
    if (const Expr antecedent = some_antecedent(claim.formula)) {
      add(antecedent, claim.span,
          fmt::format("`{}` holds only because the left side of its `→` is never true", claim.name));
    }
  }
}

void Emptiness::add(const Expr& formula, const Span& span, std::string warning) {
  suspects_.push_back({formula, span, std::move(warning), search_.watch(formula, true)});
}

void Emptiness::warn(Induction& induction, const ClaimSet& proved) {
  for (const Suspect& suspect : suspects_) {
    if (search_.found(suspect.watch)) continue;
    if (search_.ruled_out(suspect.watch) ||
        induction.excludes(proved, [&](Encoding& encoding) { return encoding.holds(suspect.formula); })) {
      problem_.diagnostics.warning(suspect.span, suspect.warning);
    }
    search_.drop(suspect.watch);
  }
}

}  // namespace invar
