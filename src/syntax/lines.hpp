// A file's lines, taken one after another by the readers of its parts.
#pragma once

#include "syntax/grammar.hpp"
#include "syntax/outline.hpp"

namespace invar::syntax {

class Lines {
 public:
  Lines(std::vector<Line> lines, Diagnostics& diagnostics, Outline* outline = nullptr)
      : lines_(std::move(lines)), diagnostics_(diagnostics), outline_(outline) {}

  [[nodiscard]] bool done() const { return next_ == lines_.size(); }
  [[nodiscard]] const Line& peek() const { return lines_[next_]; }
  [[nodiscard]] bool next_is_deeper(const Indent& than) const { return !done() && peek().indent().wide > than.wide; }
  [[nodiscard]] Diagnostics& diagnostics() const { return diagnostics_; }

  /// The next line, with those after it where it visibly runs on: past an operator, or inside a bracket.
  Line take();
  /// The same, with any `;` at its end.
  Line take_as_typed();
  Line take_alone() { return std::move(lines_[next_++]); }
  /// The next line with every deeper line after it, as a declaration or a claim is written.
  Line take_with_deeper();

  /// As `parse_line`. These two also keep the outline, if one was asked for.
  std::optional<Node> parse(const Line& line, Rule rule, int depth);
  void note(const std::vector<Statement>& statements);

 private:
  void append_next(Line& line);

  std::vector<Line> lines_;
  std::size_t next_ = 0;
  Diagnostics& diagnostics_;
  Outline* outline_;
};

/// Adds what a line for which `declares_variables` holds was parsed to.
void read_declarations(const std::optional<Node>& parsed, std::vector<Declaration>& into, Diagnostics& diagnostics);

/// Reads the locals and statements under the heading of a process or procedure.
Body read_body(Lines& lines, const Line& heading, int depth);

/// Reads the lines after the proof's head, up to and including `qed`.
void read_script(Lines& lines, Proof& proof);

}  // namespace invar::syntax
