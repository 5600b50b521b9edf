// A run that violates a property, in the user's terms.
#pragma once

#include "explore/liveness.hpp"
#include "verify/report.hpp"

namespace invar {

/// Gives the report its scenario, and as its reason who waits in vain and why the run is fair.
void describe_lasso(const Instance& instance, const Lasso& lasso, ClaimReport& report);

}  // namespace invar
