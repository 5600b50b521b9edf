// The command line. It takes its streams as arguments, so that tests can run it in their own process.
#pragma once

#include <atomic>
#include <iosfwd>
#include <string>
#include <vector>

namespace invar::cli {

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  bool in_is_terminal = false;
  bool out_is_terminal = false;
  bool err_is_terminal = false;
  const std::atomic<bool>* interrupted = nullptr;
};

/// The arguments are without the program's name. Returns the exit status.
int run(std::vector<std::string> arguments, const Console& console);

}  // namespace invar::cli
