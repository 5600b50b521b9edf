// The program's commands and options, read from the table that it parses its arguments with.
#pragma once

#include <string>
#include <vector>

namespace invar::packaging {

/// What a shell can offer for an argument.
enum class Takes { nothing, text, choice, file, folder };

/// An option, or an operand.
struct Parameter {
  std::vector<std::string> names;  ///< Such as `-i` and `--in-place`. An operand has none.
  std::string description;
  Takes takes = Takes::nothing;
  std::string placeholder;  ///< What stands for its value: `SECONDS`.
  std::vector<std::string> choices;
  std::string default_value;
  bool required = false;
  bool repeats = false;
  std::vector<std::string> needs;
  std::vector<std::string> excludes;

  bool operator==(const Parameter&) const = default;
};

struct Command {
  struct Child {
    std::string name;
    std::string description;
  };
  std::string path;  ///< `invar course pack`.
  std::string description;
  std::vector<Child> children;
  std::vector<Parameter> options;
  std::vector<Parameter> operands;
};

/// `invar` itself first, and each command before those under it.
std::vector<Command> read_commands();

}  // namespace invar::packaging
