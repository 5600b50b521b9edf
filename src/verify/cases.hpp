// What became of each case of a claim's induction.
#pragma once

#include "induct/induction.hpp"
#include "verify/evidence.hpp"
#include "verify/problem.hpp"

namespace invar {

/// Enters a judged claim's cases and failures in the casebook. Returns the entry, or null if another reading of the
/// program speaks for this claim. If the system `lacks_runs`, no case counts as going through.
Evidence* file_evidence(ClaimId id, Mode mode, const Report& report, Problem& problem, Induction& induction,
                        bool lacks_runs);

}  // namespace invar
