// `lsp`.
#include <unistd.h>
#include <ostream>

#include "cli/command_line.hpp"
#include "lsp/server.hpp"

namespace invar::cli {
namespace {

int lsp_command(const Request& request) {
  const Console& console = request.console;
  if (console.in_is_terminal)
    console.err << "invar lsp is for an editor to start, and waits for one. Ctrl-C ends it.\n";
  // Not the console's streams, since the server waits for its input and for its checks together.
  return lsp::serve(STDIN_FILENO, STDOUT_FILENO, console.interrupted);
}

}  // namespace

void add_lsp_command(CommandLine& line) {
  line.add_plain("lsp", "Serve an editor, by the Language Server Protocol", lsp_command)
      .add_flag("--stdio")
      ->description("Talk on standard input and output, as it does anyway");
}

}  // namespace invar::cli
