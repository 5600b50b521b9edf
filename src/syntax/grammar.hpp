// Parses one line at a time. Which lines belong together is the business of the readers that call this.
#pragma once

#include <optional>
#include <span>

#include "syntax/lexer.hpp"
#include "syntax/node.hpp"

namespace invar::syntax {

enum class Rule {
  item,       ///< What starts at the margin: a declaration, a heading, a claim.
  statement,  ///< Without its label.
  script,     ///< A line between `proof by induction` and `qed`.
  formula,
  scenario,  ///< Gives a `list` of selectors.
};

/// Reports an error and gives nothing if the line does not fit the rule.
std::optional<Node> parse_line(const Line& line, Rule rule, Diagnostics& diagnostics);

/// How many tokens the statement, or the heading such as `while C do`, at the start takes; 0 if there is none.
struct Extent {
  std::size_t length = 0;
  bool is_heading = false;
};
Extent extent_of_statement(std::span<const Token> tokens, Diagnostics& diagnostics);

/// Whether the line starts as a declaration of variables does.
bool declares_variables(const Line& line);
/// Whether the line starts as any other item does. Keywords are contextual, so `use ← 1` is not one.
bool starts_item(const Line& line);

}  // namespace invar::syntax
