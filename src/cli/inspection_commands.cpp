// `run` and `show`.
#include <fmt/format.h>
#include <iostream>

#include "cli/command_line.hpp"

namespace invar::cli {
namespace {

int step_interactively(const Request& request) {
  std::vector<std::string> steps;
  const auto replay = [&] { return play(request.inputs, fmt::format("{}", fmt::join(steps, "\n")), request.options); };
  Playback playback = replay();
  request.print(playback);
  if (playback.heading.result == Result::error) return status::bad_input;
  const auto prompt = [&]() -> std::istream& {
    request.console.out << "step (or undo, or quit)> " << std::flush;
    return request.console.in;
  };
  for (std::string line; std::getline(prompt(), line) && line != "quit";) {
    if (line != "undo") steps.push_back(line);
    if (line == "undo" && !steps.empty()) steps.pop_back();
    playback = replay();
    request.print(playback);
    if (playback.heading.result != Result::proved && !steps.empty()) steps.pop_back();
  }
  request.console.out << fmt::format("\n--scenario \"{}\"\n", fmt::join(steps, ", "));
  return status::success;
}

int run_command(const Request& request, const std::optional<std::string>& given) {
  if (!given && request.console.in_is_terminal && request.format == "text") return step_interactively(request);
  const std::string scenario = given ? *given : std::string(std::istreambuf_iterator<char>(request.console.in), {});
  const Playback playback = play(request.inputs, scenario, request.options);
  request.print(playback);
  return status_of(playback.heading.result);
}

int show_command(const Request& request) {
  const Listing listing = list(request.inputs, request.options);
  request.print(listing);
  return status_of(listing.heading.result);
}

}  // namespace

void add_inspection_commands(CommandLine& line) {
  const auto scenario = std::make_shared<std::optional<std::string>>();
  CLI::App& run = line.add("run", "Replay a scenario, or step through the algorithm",
                           [scenario](const Request& request) { return run_command(request, *scenario); });
  line.with_inputs(run).add_option("--scenario", *scenario,
                                   "The steps, as in \"p1, q1, p2\"; without it, they are read from standard input");

  line.with_inputs(line.add("show", "List the transitions", show_command));
}

}  // namespace invar::cli
