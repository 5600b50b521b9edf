// The assignment that `invar course init` writes: one problem of each kind, with solutions.
#pragma once

#include "grade/files.hpp"

namespace invar::grade {

Entries sample_assignment();

}  // namespace invar::grade
