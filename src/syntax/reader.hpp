// Files in, one syntax tree out.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <invar/input.hpp>

#include "source/diagnostics.hpp"
#include "syntax/tree.hpp"

namespace invar::syntax {

/// Reads the inputs, and once each the files that they `use`, into `text`. Throws Refused past a limit.
void read(const std::vector<Input>& inputs, Text& text, Diagnostics& diagnostics);

}  // namespace invar::syntax
