#include "cli/command_line.hpp"

namespace invar::cli {

void add_course_commands(CommandLine& /*line*/) {}

}  // namespace invar::cli
