// The names that files declare. It works from tokens, not from the tree, because a line that is being typed seldom
// parses and its names are wanted all the same.
#pragma once

#include "syntax/lexer.hpp"
#include "syntax/tree.hpp"

namespace invar::lsp {

struct Symbol {
  enum class Kind { bound, label, variable, constant, definition, process, monitor, procedure, claim };

  Kind kind = Kind::variable;
  std::string name;
  Span span;
  Span declaration;   ///< All of its line, or of its cell in a table.
  std::string owner;  ///< Its process or monitor.
  int item = 0;       ///< The claim, definition, process or procedure that it is in. One that is bound stays there.
};

/// A statement, a line of a script, or a whole declaration or claim.
struct Row {
  std::vector<syntax::Token> tokens;
  std::string owner;
  int item = 0;
  bool in_proof = false;
};

/// One token, and what its neighbours say about it.
struct Mention {
  const Row* row = nullptr;
  std::size_t at = 0;

  [[nodiscard]] const syntax::Token& token() const { return row->tokens[at]; }
  [[nodiscard]] bool follows(std::string_view text) const;
  /// Whether it stands where a script names a claim.
  [[nodiscard]] bool cites() const;
  /// The `p` of `p.x`, `p[i].x` and `p@L`; otherwise empty.
  [[nodiscard]] std::string qualifier() const;
};

struct Index {
  explicit Index(const syntax::Text& text);

  std::vector<Row> rows;
  std::vector<Symbol> symbols;

  /// The word, number or string that a cursor is in, or just after.
  [[nodiscard]] std::optional<Mention> mention_at(const File& file, std::uint32_t offset) const;
};

}  // namespace invar::lsp
