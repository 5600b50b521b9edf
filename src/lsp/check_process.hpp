// A check runs in a process of its own. Killing that stops Z3 at once, which asking does not always do, and gives back
// all its memory; a crash costs one check; and the server needs no threads.
#pragma once

#include <sys/types.h>

#include "lsp/assessment.hpp"

namespace invar::lsp {

class CheckProcess {
 public:
  /// The snapshot must outlive it. Throws std::system_error if no process can be started.
  CheckProcess(const Snapshot& snapshot, const Preferences& preferences);
  CheckProcess(const CheckProcess&) = delete;
  CheckProcess& operator=(const CheckProcess&) = delete;
  /// Cancels the check.
  ~CheckProcess();

  [[nodiscard]] int output() const { return output_; }
  /// Call it when the output is readable. Gives the assessment once the process has ended.
  std::optional<Assessment> advance();

 private:
  int wait_for_end();

  const Snapshot& snapshot_;
  pid_t process_ = 0;
  int output_ = -1;
  std::string received_;
};

}  // namespace invar::lsp
