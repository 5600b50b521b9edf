// `show --accesses` and `show --precedence`.
#pragma once

#include "cli/command_line.hpp"

namespace invar::cli {

/// It must last until the command has run.
class DependenceOptions {
 public:
  void add_to(CLI::App& show);
  /// The exit status, if either was asked for.
  [[nodiscard]] std::optional<int> run(const Request& request) const;

 private:
  bool accesses_ = false;
  bool precedence_ = false;
};

}  // namespace invar::cli
