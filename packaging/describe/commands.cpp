#include "commands.hpp"

#include <algorithm>
#include <iostream>

#include "cli/command_line.hpp"

namespace invar::packaging {
namespace {

/// CLI11 keeps the allowed values only in the name of the type, as in `TEXT:{text,json}`.
std::vector<std::string> choices_in(const std::string& type) {
  const std::size_t open = type.find('{');
  if (open == std::string::npos) return {};
  return CLI::detail::split(type.substr(open + 1, type.find('}') - open - 1), ',');
}

std::vector<std::string> names_of(const std::set<CLI::Option*>& options) {
  std::vector<std::string> names;
  names.reserve(options.size());
  for (const CLI::Option* option : options) names.push_back(option->get_name());
  std::ranges::sort(names);
  return names;
}

Takes what_it_takes(const Parameter& parameter) {
  if (!parameter.choices.empty()) return Takes::choice;
  if (parameter.placeholder == "FOLDER") return Takes::folder;
  return parameter.placeholder == "FILE" || parameter.names.empty() ? Takes::file : Takes::text;
}

Parameter read_parameter(const CLI::Option& option) {
  Parameter parameter{.description = option.get_description(),
                      .required = option.get_required(),
                      .repeats = option.get_expected_max() > 1,
                      .needs = names_of(option.get_needs()),
                      .excludes = names_of(option.get_excludes())};
  for (const std::string& name : option.get_snames()) parameter.names.push_back("-" + name);
  for (const std::string& name : option.get_lnames()) parameter.names.push_back("--" + name);
  if (option.get_items_expected_max() == 0) return parameter;

  const std::string type = option.get_type_name();
  parameter.placeholder = parameter.names.empty() ? option.get_name() : type.substr(0, type.find(':'));
  parameter.choices = choices_in(type);
  parameter.default_value = option.get_default_str();
  parameter.takes = what_it_takes(parameter);
  return parameter;
}

void add_commands(const CLI::App& app, const std::string& path, std::vector<Command>& commands) {
  Command command{.path = path, .description = app.get_description()};
  for (const CLI::Option* option : app.get_options()) {
    // An empty group is how CLI11 hides one.
    if (option->get_group().empty()) continue;
    (option->nonpositional() ? command.options : command.operands).push_back(read_parameter(*option));
  }
  const auto children = app.get_subcommands([](const CLI::App* child) { return !child->get_group().empty(); });
  for (const CLI::App* child : children) command.children.push_back({child->get_name(), child->get_description()});
  commands.push_back(std::move(command));
  for (const CLI::App* child : children) add_commands(*child, path + " " + child->get_name(), commands);
}

}  // namespace

std::vector<Command> read_commands() {
  const cli::Console console{std::cin, std::cout, std::cerr};
  const cli::CommandLine line(console);
  std::vector<Command> commands;
  add_commands(line.app, line.app.get_name(), commands);
  return commands;
}

}  // namespace invar::packaging
