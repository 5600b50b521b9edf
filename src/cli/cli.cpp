#include "cli/cli.hpp"

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include "cli/request.hpp"
#include "model/budget.hpp"
#include "source/limits.hpp"
#include "source/wording.hpp"

namespace invar::cli {
namespace {

class CommandLine {
 public:
  explicit CommandLine(const Console& console) : console_(console) {
    app_.set_version_flag("--version", "invar " INVAR_VERSION);
    app_.require_subcommand(1);
    app_.footer("Exit status: 0 all proved, 1 something is not, 2 bad input, 3 unknown, 4 internal error.");

    CLI::App& check = add("check", "Are these invariants inductive, and are these scripts proofs?", check_command);
    add_verdict_options(check);
    auto* hints = check.add_flag_callback("--hints", [&] { request.options.hints = Hints::all; }, "Also name the claim that a failing case should cite");
    check.add_flag_callback("--no-hints", [&] { request.options.hints = Hints::none; }, "Do not give away the missing invariant")->excludes(hints);

    CLI::App& prove = add("prove", "Settle each claim by any means, finding the invariants that it needs", prove_command);
    add_verdict_options(prove);
    prove.add_option("--emit", request.emit, "Write the invariants found to this file")->type_name("FILE");

    add("run", "Replay a scenario, or step through the algorithm", run_command)
        .add_option("--scenario", request.scenario, "The steps, as in \"p1, q1, p2\"; without it, they are read from standard input");
    add("show", "List the transitions", show_command);
  }

  int run(std::vector<std::string> arguments) {
    // A mistake in the other arguments is still reported in the format asked for.
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      if (arguments[at] == "--format=json" || (at > 0 && arguments[at - 1] == "--format" && arguments[at] == "json")) request.format = "json";
    }
    if (arguments.empty()) {
      console_.out << app_.help();
      return status::bad_input;
    }
    try {
      check_command_name(arguments.front());
      std::ranges::reverse(arguments);
      app_.parse(arguments);
      complete_request();
    } catch (const CLI::Success& help) {
      return app_.exit(help, console_.out, console_.err);
    } catch (const CLI::ParseError& error) {
      complain(fmt::format("{} (see `invar --help`)", error.what()), request, console_);
      return status::bad_input;
    }
    return command_(request, console_);
  }

  Request request;

 private:
  using Command = int (*)(const Request&, const Console&);

  CLI::App& add(const std::string& name, const std::string& description, Command command,
                const std::vector<std::string>& formats = {"text", "json"}) {
    constexpr double a_year = 3.2e7;
    CLI::App& added = *app_.add_subcommand(name, description);
    names_.push_back(name);
    added.callback([this, command] { command_ = command; });
    added.add_option("FILE", paths_, "Algorithms, claims and scripts, read as one text")->required()->type_name("");
    added.add_option("--set", settings_, "Give a constant another value")->type_name("NAME=VALUE")->allow_extra_args(false);
    added.add_option("--timeout", request.options.timeout, "Seconds for the whole run")
        ->check(CLI::Range(0.001, a_year).description(""))->type_name("SECONDS")->capture_default_str();
    added.add_option("--format", request.format, "How to print the result")->check(CLI::IsMember(formats));
    added.add_flag("--ascii", request.style.ascii, "Print symbols in their ASCII spellings");
    added.add_option("--color", colour_, "When to use colour; NO_COLOR turns `auto` off")->check(CLI::IsMember({"auto", "always", "never"}));
    return added;
  }

  void add_verdict_options(CLI::App& command) {
    command.add_flag("--allow-assume", request.options.allow_assume, "Succeed even if a claim is, or rests on, an assumption");
    command.add_option("--max-states", request.options.max_states, "How far to search for a violating run")
        ->check(CLI::Range(std::size_t{1}, std::size_t{1'000'000'000}).description(""))->type_name("COUNT")->capture_default_str();
  }

  void check_command_name(const std::string& first) const {
    if (first.starts_with('-') || std::ranges::count(names_, first) > 0) return;
    const std::string near = first.find('.') != std::string::npos ? fmt::format("; did you mean `invar check {}`?", first) : did_you_mean(first, names_);
    throw CLI::ValidationError(fmt::format("`{}` is not a command{}", first, near));
  }

  void complete_request() {
    for (const std::string& path : paths_) request.inputs.push_back({path});
    for (const std::string& setting : settings_) {
      const std::size_t equals = setting.find('=');
      const bool has_value = equals != std::string::npos && setting.size() <= limits::token_length;
      const auto value = has_value ? Integer::parse(setting.substr(equals + 1)) : std::nullopt;
      if (!value) throw CLI::ValidationError(fmt::format("--set takes a name and a whole number, as in `--set N=5`, not `{}`", setting));
      request.options.settings[setting.substr(0, equals)] = *value;
    }
    if (std::isnan(request.options.timeout)) throw CLI::ValidationError("--timeout takes a number of seconds");
    const char* no_colour = std::getenv("NO_COLOR");  // NOLINT(concurrency-mt-unsafe)
    request.style.colour = colour_ == "always" || (colour_ == "auto" && console_.out_is_terminal && (no_colour == nullptr || *no_colour == 0));
    request.options.stop = console_.interrupted;
  }

  const Console& console_;
  CLI::App app_{"invar checks the invariants of concurrent algorithms, one transition at a time.", "invar"};
  Command command_ = nullptr;
  std::vector<std::string> names_;
  std::vector<std::string> paths_;
  std::vector<std::string> settings_;
  std::string colour_ = "auto";
};

}  // namespace

int run(std::vector<std::string> arguments, const Console& console) {
  CommandLine command_line(console);
  int result = status::internal_error;
  try {
    result = command_line.run(std::move(arguments));
  } catch (const std::exception& error) {
    complain(fmt::format("internal error: {}. This is a fault in invar; please report it with your input.", error.what()), command_line.request, console);
  }
  if (console.out.flush()) return result;
  console.err << "invar: the result could not be written\n";
  return status::internal_error;
}

}  // namespace invar::cli
