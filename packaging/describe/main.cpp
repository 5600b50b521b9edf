// `describe man|bash|zsh|fish TEMPLATE OUTPUT` runs during the build. It fills in the template from the program's
// own table of commands, so that the manual page and the completions cannot drift from it.
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>

#include "writers.hpp"

namespace invar::packaging {
namespace {

void describe(const std::vector<std::string>& arguments) {
  const std::map<std::string, decltype(&for_manual)> writers = {
      {"man", for_manual}, {"bash", for_bash}, {"zsh", for_zsh}, {"fish", for_fish}};
  if (arguments.size() != 3 || !writers.contains(arguments[0]))
    throw std::runtime_error("the arguments are man|bash|zsh|fish TEMPLATE OUTPUT");

  std::ostringstream read;
  read << std::ifstream(arguments[1]).rdbuf();
  std::string text = read.str();
  for (const auto& [name, part] : writers.at(arguments[0])(read_commands())) {
    const std::string line = "%" + name + "%\n";
    const std::size_t at = text.find(line);
    if (at == std::string::npos) throw std::runtime_error(arguments[1] + " is missing, or has no place for " + name);
    text.replace(at, line.size(), part);
  }
  if (!(std::ofstream(arguments[2]) << text << std::flush))
    throw std::runtime_error(arguments[2] + " could not be written");
}

}  // namespace
}  // namespace invar::packaging

int main(int count, char** arguments) try {
  invar::packaging::describe({arguments + 1, arguments + count});
  return 0;
} catch (const std::exception& error) {
  std::cerr << "describe: " << error.what() << '\n';
  return 1;
}
