// The symbols of the language, and the ways in which people type them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace invar::syntax {

struct Spelling {
  std::string_view typed;
  std::string_view clean;
};

/// The longest symbol at the start of the text.
std::optional<Spelling> symbol_at(std::string_view text);

/// The letters that a ligature such as `ﬁ`, or LaTeX's `\_`, at the start of the text stands for.
std::optional<Spelling> letters_at(std::string_view text);

/// The symbol that a reserved word such as `and` stands for.
std::optional<std::string_view> symbol_for_word(std::string_view word);

/// Why a character cannot be read, and what to type instead.
std::string explain_character(std::string_view character, char32_t code);

/// The text with every symbol in its ASCII spelling.
std::string to_ascii(std::string_view text);

}  // namespace invar::syntax
