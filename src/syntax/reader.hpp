// Files in, one syntax tree out.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/diagnostics.hpp"
#include "syntax/tree.hpp"

namespace invar {

struct Input {
  std::string path;
  std::optional<std::string> bytes;  ///< What to read in place of the file on disk.
};

namespace syntax {

/// Reads the inputs, and once each the files that they `use`, into `text`. Throws Refused past a limit.
void read(const std::vector<Input>& inputs, Text& text, Diagnostics& diagnostics);

}  // namespace syntax
}  // namespace invar
