#include <fmt/format.h>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "cli/progress.hpp"
#include "report/json.hpp"
#include "report/text.hpp"

namespace invar::cli {
namespace {

template <class Findings>
void print(const Findings& findings, const Request& request, const Console& console) {
  console.out << (request.wants_json() ? to_json(findings) : to_text(findings, request.style));
}

Report with_progress(Report (*command)(const std::vector<Input>&, const Options&), const Request& request, const Console& console) {
  Options options = request.options;
  const Progress progress(console, options);
  return command(request.inputs, options);
}

/// Only an earlier result of `--emit` is ever replaced, so that a slip cannot cost someone their work.
std::string obstacle_to_writing(const Request& request) {
  std::error_code error;
  const auto is_target = [&](const Input& input) { return std::filesystem::equivalent(input.path, request.emit, error); };
  if (std::ranges::any_of(request.inputs, is_target)) return "is one of the files being read";
  if (!std::filesystem::is_regular_file(request.emit, error)) return "";
  std::string first_line;
  std::getline(std::ifstream(request.emit), first_line);
  const bool is_ours = first_line.starts_with(emitted_heading) || std::filesystem::is_empty(request.emit, error);
  return is_ours ? "" : "exists, and was not written by `invar prove`";
}

int step_interactively(const Request& request, const Console& console) {
  std::vector<std::string> steps;
  const auto replay = [&] { return play(request.inputs, fmt::format("{}", fmt::join(steps, "\n")), request.options); };
  Playback playback = replay();
  print(playback, request, console);
  if (playback.heading.result == Result::error) return status::bad_input;
  const auto prompt = [&]() -> std::istream& {
    console.out << "step (or undo, or quit)> " << std::flush;
    return console.in;
  };
  for (std::string line; std::getline(prompt(), line) && line != "quit";) {
    if (line != "undo") steps.push_back(line);
    if (line == "undo" && !steps.empty()) steps.pop_back();
    playback = replay();
    print(playback, request, console);
    if (playback.heading.result != Result::proved && !steps.empty()) steps.pop_back();
  }
  console.out << fmt::format("\n--scenario \"{}\"\n", fmt::join(steps, ", "));
  return status::success;
}

}  // namespace

int status_of(Result result) {
  switch (result) {
    case Result::proved: return status::success;
    case Result::not_proved: return status::not_proved;
    case Result::unknown: return status::unknown;
    default: return status::bad_input;
  }
}

void complain(const std::string& message, const Request& request, const Console& console) {
  print(Report{.diagnostics = {{Severity::error, message}}}, request, console);
}

int check_command(const Request& request, const Console& console) {
  const Report report = with_progress(check, request, console);
  print(report, request, console);
  return status_of(report.result);
}

int prove_command(const Request& request, const Console& console) {
  if (const std::string obstacle = request.emit.empty() ? "" : obstacle_to_writing(request); !obstacle.empty()) {
    complain(fmt::format("--emit: `{}` {}; choose another name", request.emit, obstacle), request, console);
    return status::bad_input;
  }
  Report report = with_progress(prove, request, console);
  bool written = true;
  if (!request.emit.empty() && report.result != Result::error) {
    written = static_cast<bool>(std::ofstream(request.emit) << to_invariants(report, {.ascii = request.style.ascii}) << std::flush);
    if (!written) report.diagnostics.push_back({Severity::error, fmt::format("--emit: `{}` could not be written", request.emit)});
    if (!report.lemmas_suffice) {
      report.diagnostics.push_back({Severity::warning, fmt::format("no invariants were found that make every claim inductive, so `check` will not accept them all with `{}`", request.emit)});
    }
  }
  print(report, request, console);
  return written ? status_of(report.result) : status::bad_input;
}

int run_command(const Request& request, const Console& console) {
  if (!request.scenario && console.in_is_terminal && !request.wants_json()) return step_interactively(request, console);
  const std::string scenario = request.scenario ? *request.scenario : std::string(std::istreambuf_iterator<char>(console.in), {});
  const Playback playback = play(request.inputs, scenario, request.options);
  print(playback, request, console);
  return status_of(playback.heading.result);
}

int show_command(const Request& request, const Console& console) {
  const Listing listing = list(request.inputs, request.options);
  print(listing, request, console);
  return status_of(listing.heading.result);
}

}  // namespace invar::cli
