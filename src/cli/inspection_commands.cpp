// `run` and `show`.
#include <fmt/format.h>
#include <iostream>

#include "cli/command_line.hpp"
#include "cli/dependence_options.hpp"
#include "cli/html_output.hpp"
#include "cli/lcr_command.hpp"
#include "report/graphviz.hpp"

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
  if (request.format == "html") return print_html(show_dossier(request.inputs, {scenario}, request.options), request);
  const Playback playback = play(request.inputs, scenario, request.options);
  request.print(playback);
  return status_of(playback.heading.result);
}

/// The page says what went wrong and draws what it can, but the status is that of the other formats.
int diagram_page_command(const Request& request, const DiagramOptions& wanted) {
  const Dossier dossier = show_dossier(request.inputs, wanted, request.options);
  const int result = print_html(dossier, request);
  if (result != status::success) return result == status::not_proved ? status::bad_input : result;
  const Sketch::Extent extent = dossier.sketches.front().extent;
  return extent == Sketch::Extent::whole || extent == Sketch::Extent::to_depth ? status::success : status::unknown;
}

/// The diagram is meant for a file, so what there is to say about it goes to standard error.
int diagram_command(const Request& request, const DiagramOptions& wanted) {
  if (request.format == "json") return request.complain("--diagram takes `--format dot` or `--format svg`");
  if (request.format == "html") return diagram_page_command(request, wanted);
  const Diagram diagram = draw(request.inputs, wanted, request.options);
  request.console.err << to_text(diagram.heading.diagnostics, request.style);
  if (diagram.heading.result != Result::proved) return status_of(diagram.heading.result);
  const std::optional<std::string> text = request.format == "svg" ? to_svg(to_dot(diagram)) : to_dot(diagram);
  if (text) {
    request.console.out << *text;
    return status::success;
  }
  const Diagnostic missing{Severity::error, "`dot` could not be run; install Graphviz, or use `--format dot`"};
  request.console.err << to_text(std::vector{missing}, request.style);
  return status::bad_input;
}

int show_command(const Request& request) {
  if (request.format == "dot" || request.format == "svg")
    return request.complain(fmt::format("`--format {}` is for the state diagram; add --diagram", request.format));
  if (request.format == "html") return print_html(show_dossier(request.inputs, {}, request.options), request);
  const Listing listing = list(request.inputs, request.options);
  request.print(listing);
  return status_of(listing.heading.result);
}

bool asks_for_analysis(const CLI::App& show) {
  return show.count("--lcr") + show.count("--accesses") + show.count("--precedence") > 0;
}

}  // namespace

void add_inspection_commands(CommandLine& line) {
  const auto scenario = std::make_shared<std::optional<std::string>>();
  CLI::App& run = line.add("run", "Replay a scenario, or step through the algorithm",
                           [scenario](const Request& request) { return run_command(request, *scenario); },
                           {"text", "json", "html"});
  line.with_inputs(run).add_option("--scenario", *scenario,
                                   "The steps, as in \"p1, q1, p2\"; without it, they are read from standard input");

  const auto dependences = std::make_shared<DependenceOptions>();
  const auto lcr = std::make_shared<bool>();
  const auto drawing = std::make_shared<bool>();
  const auto wanted = std::make_shared<DiagramOptions>();
  const auto dispatch = [=, &app = line.app](const Request& request) {
    if (request.format == "html" && asks_for_analysis(*app.get_subcommand("show")))
      return request.complain("--lcr, --accesses and --precedence have no `--format html`");
    if (const auto status = dependences->run(request)) return *status;
    if (*lcr) return show_lcr(request);
    return *drawing ? diagram_command(request, *wanted) : show_command(request);
  };
  CLI::App& show = line.add("show", "List the transitions, or draw the state diagram", dispatch,
                            {"text", "json", "dot", "svg", "html"});
  auto* diagram = line.with_inputs(show).add_flag("--diagram", *drawing, "Draw the state diagram, for Graphviz");
  show.add_flag("--lcr", *lcr, "Name the statements with more than one critical reference")->excludes(diagram);
  dependences->add_to(show);
  show.add_option("--scenario", wanted->scenario, "Mark the path of these steps")->type_name("STEPS")->needs(diagram);
  show.add_option("--depth", wanted->depth, "Draw only what is this many steps from the start, or from the scenario")
      ->check(CLI::Range(0, 1'000'000).description(""))
      ->type_name("STEPS")
      ->needs(diagram);
  show.add_option("--max-states", wanted->most_states, "The most states to draw")
      ->check(CLI::Range(1, 100'000).description(""))
      ->type_name("COUNT")
      ->capture_default_str()
      ->needs(diagram);
}

}  // namespace invar::cli
