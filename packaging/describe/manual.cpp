// The commands as sections of a manual page, in roff.
#include <fmt/format.h>
#include <algorithm>
#include <regex>

#include "writers.hpp"

namespace invar::packaging {
namespace {

/// With hyphens that can be pasted into a shell, and `code` in bold.
std::string roff(const std::string& text) {
  const std::string plain = escaped(std::regex_replace(text, std::regex(R"(\\)"), R"(\e)"), "-");
  return std::regex_replace(plain, std::regex("`([^`]*)`"), R"(\fB$1\fR)");
}

/// A line of its own, which roff must not take for a request.
std::string sentence(const std::string& text) {
  const bool is_closed = text.ends_with('.') || text.ends_with('?');
  return fmt::format("{}{}{}\n", text.starts_with('.') || text.starts_with('\'') ? R"(\&)" : "", roff(text),
                     is_closed ? "" : ".");
}

std::string in_bold(const std::vector<std::string>& words, std::string_view separator) {
  return roff(fmt::format("`{}`", fmt::join(words, fmt::format("`{}`", separator))));
}

/// `--timeout SECONDS`, `--color auto|always|never` or `FILE...`.
std::string usage_of(const Parameter& parameter) {
  std::string value =
      parameter.choices.empty() ? R"(\fI)" + roff(parameter.placeholder) + R"(\fR)" : in_bold(parameter.choices, "|");
  if (parameter.names.empty()) return parameter.repeats ? value + "..." : value;
  return in_bold(parameter.names, ", ") + (parameter.takes == Takes::nothing ? "" : " " + value);
}

std::string entry_for(const Parameter& parameter) {
  std::string text = fmt::format(".TP\n{}\n{}", usage_of(parameter), sentence(parameter.description));
  if (!parameter.default_value.empty()) text += sentence("The default is " + parameter.default_value);
  if (parameter.repeats && !parameter.names.empty()) text += "It may be given more than once.\n";
  if (!parameter.needs.empty()) text += fmt::format("Only with {}.\n", in_bold(parameter.needs, " and "));
  if (!parameter.excludes.empty()) text += fmt::format("Not with {}.\n", in_bold(parameter.excludes, " or "));
  return text;
}

/// Those that are the same in three commands or more, and so are described once. A name that has other meanings too,
/// as `--format` has, is always described in place.
std::vector<Parameter> common_options(const std::vector<Command>& commands) {
  std::vector<Parameter> all;
  for (const Command& command : commands) all.insert(all.end(), command.options.begin(), command.options.end());
  std::vector<Parameter> common;
  for (const Parameter& option : all) {
    const auto uses = std::ranges::count(all, option);
    const bool is_uniform = uses == std::ranges::count(all, option.names, &Parameter::names);
    if (uses >= 3 && is_uniform && std::ranges::count(common, option) == 0) common.push_back(option);
  }
  return common;
}

std::string synopsis_of(const Command& command) {
  std::string text = in_bold({command.path}, "") + R"( [\fIOPTION\fR]...)";
  for (const Parameter& operand : command.operands)
    text += operand.required ? " " + usage_of(operand) : " [" + usage_of(operand) + "]";
  for (const Parameter& option : command.options) text += option.required ? " " + usage_of(option) : "";
  return text;
}

std::string section_for(const Command& command, const std::vector<Parameter>& common) {
  std::string text = fmt::format(".SS \"{}\"\n{}", roff(command.path), sentence(command.description));
  if (!command.children.empty()) return text;
  for (const Parameter& operand : command.operands) text += entry_for(operand);
  std::vector<std::string> shared;
  for (const Parameter& option : command.options) {
    if (std::ranges::count(common, option) > 0) {
      shared.push_back(option.names.back());
    } else {
      text += entry_for(option);
    }
  }
  return shared.empty() ? text : text + fmt::format(".PP\nCommon options: {}.\n", in_bold(shared, ", "));
}

}  // namespace

Parts for_manual(const std::vector<Command>& commands) {
  const Command& program = commands.front();
  const std::vector<Parameter> common = common_options(commands);
  std::string synopses;
  std::string sections;
  for (const Command& command : commands) {
    if (command.children.empty()) synopses += synopsis_of(command) + "\n.br\n";
    if (&command != &program) sections += section_for(command, common);
  }
  std::vector<std::string> alone;
  alone.reserve(program.options.size());
  for (const Parameter& option : program.options) alone.push_back(option.names.back());

  synopses += fmt::format("{} {}\n", in_bold({program.path}, ""), in_bold(alone, "|"));
  std::string options;
  for (const Parameter& option : common) options += entry_for(option);
  return {{"SYNOPSIS", synopses}, {"COMMANDS", sections}, {"OPTIONS", options}};
}

}  // namespace invar::packaging
