#include "verify/cases.hpp"

#include "verify/failures.hpp"

namespace invar {
namespace {

class CaseJudge {
 public:
  CaseJudge(ClaimId claim, const Report& report, Induction& induction)
      : claim_(claim), report_(report), induction_(induction) {}

  std::vector<Case> cases() {
    const std::vector<Goal>& goals = induction_.goals_of(claim_);
    // A limit was reached before the goals were even written.
    if (goals.empty()) return std::vector<Case>(report_.transitions + 1);
    if (goals.front().obligation.kind == Obligation::Kind::consequence) return {};
    std::vector<std::vector<const Goal*>> by_case(report_.transitions + 1);
    for (const Goal& goal : goals) {
      const Effect* effect = goal.obligation.effect;
      by_case[effect != nullptr ? effect->transition + 1 : 0].push_back(&goal);
    }
    std::vector<Case> all;
    all.reserve(by_case.size());
    for (const std::vector<const Goal*>& of_case : by_case) all.push_back(judge(of_case));
    return all;
  }

 private:
  /// A case is as weak as the weakest of its goals. Those that cannot fail may have been left out.
  Case judge(const std::vector<const Goal*>& goals) {
    const auto any = [&](Goal::Status status) { return std::ranges::count(goals, status, &Goal::status) > 0; };
    if (!goals.empty() && goals.front()->obligation.kind == Obligation::Kind::uncovered) return {Case::Status::missing};
    if (any(Goal::Status::fails)) return {Case::Status::fails};
    if (any(Goal::Status::undecided)) return {Case::Status::undecided};
    ClaimSet owed;
    for (const Goal* goal : goals) owed.merge(debts_of(*goal));
    Case found{Case::Status::conditional};
    for (const ClaimId other : owed) found.depends_on.push_back(report_.claims[other].name);
    if (!owed.empty()) return found;
    const auto is_plain = [](const Goal* goal) {
      return goal->obligation.effect != nullptr && goal->obligation.violation == Term::no;
    };
    return {std::ranges::all_of(goals, is_plain) ? Case::Status::plain : Case::Status::holds};
  }

  /// The unproved claims that the goal needs. Z3's own list may name some that it can do without.
  ClaimSet debts_of(const Goal& goal) {
    const auto is_free = [&](ClaimId id) { return id == claim_ || report_.claims[id].verdict == Verdict::proved; };
    if (std::ranges::all_of(goal.used, is_free)) return {};
    ClaimSet free = cited_by(goal.obligation);
    std::erase_if(free, std::not_fn(is_free));
    ClaimSet debts = induction_.fewest(goal.obligation, goal.used, free).value_or(goal.used);
    std::erase_if(debts, is_free);
    return debts;
  }

  ClaimId claim_;
  const Report& report_;
  Induction& induction_;
};

}  // namespace

Evidence* file_evidence(ClaimId id, Mode mode, const Report& report, Problem& problem, Induction& induction,
                        bool lacks_runs) {
  const ClaimReport& claim = report.claims[id];
  if (claim.kind == ClaimReport::Kind::property && problem.program.needs_reading_for_properties()) return nullptr;
  const auto [entry, is_new] = problem.options.casebook->entries.try_emplace({problem.options.settings, mode, id});
  if (!is_new) return nullptr;
  Evidence& evidence = entry->second;
  const bool is_described = claim.verdict == Verdict::not_inductive || claim.verdict == Verdict::rejected;
  if (is_described) evidence.failures = claim.failures;
  if (claim.kind != ClaimReport::Kind::invariant) return &evidence;
  if (!is_described) evidence.failures = Failures(problem, induction).of(id, true);
  evidence.cases = CaseJudge(id, report, induction).cases();
  for (Case& one : evidence.cases) {
    if (lacks_runs && one.status < Case::Status::undecided) one = {};
  }
  return &evidence;
}

}  // namespace invar
