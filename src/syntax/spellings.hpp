// The layer between the lexer and the readers. It turns lines as people type and paste them into clean lines, so that
// the grammar knows one form of each thing. Every token keeps its span, and one that is added borrows a neighbour's.
#pragma once

#include <span>

#include "syntax/lexer.hpp"
#include "syntax/outline.hpp"

namespace invar::syntax {

using Tokens = std::span<const Token>;

std::vector<Line> clean_lines(std::vector<Line> lines, Diagnostics& diagnostics);

/// Puts processes that stand side by side, or under a bare name, one after another under `process` headings.
std::vector<Line> unfold_tables(std::vector<Line> lines, Diagnostics& diagnostics);

/// Gives each statement a line, and drops braces and closers once they are seen to agree with the indentation.
std::vector<Line> unfold_blocks(std::vector<Line> lines, Diagnostics& diagnostics);

/// Reads `p_4` as the label `p4`, unless something is declared as `p_4`. Only all the files together can tell.
void resolve_subscripts(Text& text, Outline* outline = nullptr);

/// How many tokens the label at the start takes: two for `L:`, one for `p4` before a statement, or none.
std::size_t label_length(Tokens tokens);

/// Refuses a file once it has too many statements, before time is spent on the rest.
void check_statements(std::size_t count, const Span& latest, Diagnostics& diagnostics);

/// A word that was not typed, in the place of a token that was.
inline Token word_for(const Token& typed, std::string text) {
  return {Token::Kind::word, std::move(text), typed.span, typed.indent};
}

}  // namespace invar::syntax
