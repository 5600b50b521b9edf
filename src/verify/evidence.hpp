// What lies behind a verdict, beyond what a Report says of it.
#pragma once

#include <map>

#include "verify/verify.hpp"

namespace invar {

enum class Mode;

/// How far one case of a claim's induction got.
struct Case {
  enum class Status {
    holds,        ///< With no help but from claims that are proved.
    plain,        ///< As `holds`, and so plainly that no solver was asked.
    with_lemmas,  ///< It holds with the invariants that `prove` found.
    conditional,
    searched,  ///< It does not go through, but no reachable state violates the claim.
    undecided,
    missing,  ///< The script has no case for it.
    fails,
  };
  Status status = Status::undecided;
  std::vector<std::string> depends_on;
};

struct Evidence {
  /// The initial state, and then each transition. None if the claim is not argued by induction.
  std::vector<Case> cases;
  /// With only the stated claims as hypotheses. Unlike a Report's, they are fit to be shown whatever the verdict.
  std::vector<Failure> failures;
  std::vector<State> run;  ///< The states of the claim's scenario.
  bool by_search = false;  ///< Every reachable state was seen, and nothing else settles it.
};

/// One command can look at several instances.
struct Casebook {
  /// By the constants that were set, the command, and the claim's place in the report.
  std::map<std::tuple<Settings, Mode, std::size_t>, Evidence> entries;
};

}  // namespace invar
