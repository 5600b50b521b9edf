// Text to lines of tokens. Every way of typing a symbol ends here: later stages see only its clean form.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/diagnostics.hpp"

namespace invar::syntax {

/// How far right something starts. Editors disagree on the width of a tab, so it is measured in two ways.
struct Indent {
  int narrow = 0;  ///< With tab stops every 4 columns.
  int wide = 0;    ///< With tab stops every 8.

  [[nodiscard]] Indent after(char32_t character) const {
    return character == '\t' ? Indent{(narrow / 4 + 1) * 4, (wide / 8 + 1) * 8} : Indent{narrow + 1, wide + 1};
  }

  /// Unordered when the answer depends on the width of a tab.
  [[nodiscard]] std::partial_ordering compare(const Indent& other) const {
    const std::partial_ordering order = narrow <=> other.narrow;
    return order == (wide <=> other.wide) ? order : std::partial_ordering::unordered;
  }
};

struct Token {
  enum class Kind {
    word,
    number,
    tag,  ///< Starts with a digit but is no integer, as the claim name `5.2`.
    string,
    symbol,
  };
  Kind kind = Kind::word;
  std::string text;
  Span span;
  Indent indent;

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  /// Keywords match in any letter case.
  [[nodiscard]] bool is_word(std::string_view keyword) const;
};

bool is_any_word(const Token& token, std::initializer_list<std::string_view> keywords);

struct Line {
  std::vector<Token> tokens;  ///< Never empty.
  bool damaged = false;       ///< An error in it has been reported, so it is not worth another.

  [[nodiscard]] Span span() const { return tokens.front().span.through(tokens.back().span); }
  [[nodiscard]] Indent indent() const { return tokens.front().indent; }
};

/// `allowance` is how many more tokens may be read; it is lowered.
std::vector<Line> lex(const File& file, Diagnostics& diagnostics, std::size_t& allowance);

/// The comments of a file that `lex` reads without error, in order.
std::vector<Span> comments_in(const File& file);

}  // namespace invar::syntax
