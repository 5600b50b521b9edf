// An outline as clean text.
#pragma once

#include "syntax/outline.hpp"

namespace invar::syntax {

/// With the file's comments and blank lines where they were. `ascii` changes neither comments nor titles.
/// It stops once the text is too long to be read again.
std::string typeset(const Outline& outline, const File& file, bool ascii);

}  // namespace invar::syntax
