#include "cli/command_line.hpp"

namespace invar::cli {

void add_proof_commands(CommandLine& /*line*/) {}

}  // namespace invar::cli
