// A file's lines, taken one after another by the readers of its parts.
#pragma once

#include "syntax/grammar.hpp"
#include "syntax/tree.hpp"

namespace invar::syntax {

class Lines {
 public:
  Lines(std::vector<Line> lines, Diagnostics& diagnostics) : lines_(std::move(lines)), diagnostics_(diagnostics) {}

  [[nodiscard]] bool done() const { return next_ == lines_.size(); }
  [[nodiscard]] const Line& peek() const { return lines_[next_]; }
  [[nodiscard]] bool next_is_deeper(const Indent& than) const { return !done() && peek().indent().wide > than.wide; }
  [[nodiscard]] Diagnostics& diagnostics() const { return diagnostics_; }

  /// The next line, with those after it where it visibly runs on: past an operator, or inside a bracket.
  Line take();
  /// The next line with every deeper line after it, as a declaration or a claim is written.
  Line take_with_deeper();

 private:
  void append_next(Line& line);

  std::vector<Line> lines_;
  std::size_t next_ = 0;
  Diagnostics& diagnostics_;
};

/// Reads a line for which `declares_variables` holds.
void read_declarations(const Line& line, std::vector<Declaration>& into, Diagnostics& diagnostics);

/// Reads the locals and statements under the heading of a process or procedure.
Body read_body(Lines& lines, const Line& heading);

/// Reads the lines after the proof's head, up to and including `qed`.
void read_script(Lines& lines, Proof& proof);

}  // namespace invar::syntax
