// One file in the order in which it was written, which the syntax tree does not keep.
#pragma once

#include "syntax/reader.hpp"

namespace invar::syntax {

/// A line that is not a statement, and the statements that come after it.
struct Passage {
  Node line;
  int depth = 0;  ///< How many headings it is under.
  std::vector<Statement> statements;
};

using Outline = std::vector<Passage>;

/// Reads one file into `text`, without the files that it uses. Throws Refused if it has an error.
Outline read_outline(const Input& input, Text& text, Diagnostics& diagnostics);

}  // namespace invar::syntax
