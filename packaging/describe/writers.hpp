// Each of these writes the parts of its template that depend on the commands.
#pragma once

#include <map>
#include <string_view>

#include "commands.hpp"

namespace invar::packaging {

/// By NAME, the text that replaces the line `%NAME%`.
using Parts = std::map<std::string, std::string>;

Parts for_manual(const std::vector<Command>& commands);
Parts for_bash(const std::vector<Command>& commands);
Parts for_zsh(const std::vector<Command>& commands);
Parts for_fish(const std::vector<Command>& commands);

/// The text with a backslash before each of those characters.
inline std::string escaped(std::string_view text, std::string_view characters) {
  std::string result;
  for (const char c : text) {
    if (characters.find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result;
}

/// One word for bash or zsh.
inline std::string shell_word(std::string_view text) { return '"' + escaped(text, R"(\"$`)") + '"'; }

}  // namespace invar::packaging
