#include "lsp/check_process.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>
#include <array>
#include <csignal>
#include <system_error>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "lsp/channel.hpp"

namespace invar::lsp {
namespace {

[[noreturn]] void be_the_check(const Snapshot& snapshot, const Preferences& preferences, int output) {
  constexpr unsigned seconds_of_grace = 20;
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  alarm(static_cast<unsigned>(preferences.options.timeout) + seconds_of_grace);
  // Nothing that a library prints may get among the messages.
  dup2(STDERR_FILENO, STDOUT_FILENO);
  Json result;
  try {
    result = assess(snapshot, preferences);
  } catch (const std::exception& error) {
    result = check_failed(snapshot, error.what());
  }
  _exit(write_all(output, result.dump(-1, ' ', false, Json::error_handler_t::replace)) ? 0 : 1);
}

std::string cause_of_end(int status) {
  if (!WIFSIGNALED(status)) return fmt::format("the check ended with status {}", WEXITSTATUS(status));
  if (WTERMSIG(status) == SIGALRM) return "the check did not stop at its timeout";
  if (WTERMSIG(status) == SIGKILL) return "the check was killed, perhaps for want of memory";
  return fmt::format("the check ended with signal {}", WTERMSIG(status));
}

}  // namespace

CheckProcess::CheckProcess(const Snapshot& snapshot, const Preferences& preferences) : snapshot_(snapshot) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category());
  const auto [reading, writing] = ends;
  process_ = fork();
  if (process_ < 0) {
    const std::error_code error(errno, std::generic_category());
    for (const int end : ends) close(end);
    throw std::system_error(error);
  }
  close(process_ == 0 ? reading : writing);
  if (process_ == 0) be_the_check(snapshot, preferences, writing);
  output_ = reading;
}

CheckProcess::~CheckProcess() {
  if (process_ > 0 && kill(process_, SIGKILL) == 0) wait_for_end();
  close(output_);
}

int CheckProcess::wait_for_end() {
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
  process_ = 0;
  return status;
}

std::optional<Assessment> CheckProcess::advance() {
  if (read_some(output_, received_)) return std::nullopt;
  const int status = wait_for_end();
  const Json result = Json::parse(received_, nullptr, false);
  return result.is_discarded() ? check_failed(snapshot_, cause_of_end(status)) : result.get<Assessment>();
}

}  // namespace invar::lsp
