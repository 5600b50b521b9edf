// What the command line asks for, and the commands that carry it out.
#pragma once

#include "cli/cli.hpp"
#include "report/page.hpp"
#include "verify/verify.hpp"

namespace invar::cli {

namespace status {
inline constexpr int success = 0;
inline constexpr int not_proved = 1;
inline constexpr int bad_input = 2;
inline constexpr int unknown = 3;
inline constexpr int internal_error = 4;
}  // namespace status

struct Request {
  std::vector<Input> inputs;
  Options options;
  std::string format = "text";
  Style style;

  std::string emit;
  std::optional<std::string> scenario;

  [[nodiscard]] bool wants_json() const { return format == "json"; }
};

int check_command(const Request& request, const Console& console);
int prove_command(const Request& request, const Console& console);
int run_command(const Request& request, const Console& console);
int show_command(const Request& request, const Console& console);

int status_of(Result result);
/// Reports a problem that is in no file, in the format asked for.
void complain(const std::string& message, const Request& request, const Console& console);

}  // namespace invar::cli
