// Limits on work. Reaching one makes an answer `unknown`; it never decides anything.
#pragma once

#include <atomic>
#include <chrono>
#include <stdexcept>

namespace invar {

/// The message says which limit, as a clause: "the time ran out".
struct LimitReached : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A fault in invar itself, such as its two engines disagreeing.
struct InternalError : std::logic_error {
  using std::logic_error::logic_error;
};

class Deadline {
 public:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  Deadline() = default;
  /// Passes after that long, or as soon as `stop` is set.
  explicit Deadline(Seconds allowed, const std::atomic<bool>* stop = nullptr)
      : end_(Clock::now() + std::chrono::duration_cast<Clock::duration>(allowed)), stop_(stop) {}

  [[nodiscard]] bool stopped() const { return stop_ != nullptr && *stop_; }
  [[nodiscard]] bool passed() const { return stopped() || Clock::now() >= end_; }
  [[nodiscard]] Seconds left() const { return end_ - Clock::now(); }
  [[nodiscard]] const char* reason() const { return stopped() ? "the run was interrupted" : "the time ran out"; }
  void enforce() const {
    if (passed()) throw LimitReached(reason());
  }

  /// This deadline, or one that long from now if that is sooner.
  [[nodiscard]] Deadline within(Seconds allowed) const { return allowed < left() ? Deadline(allowed, stop_) : *this; }

 private:
  Clock::time_point end_ = Clock::time_point::max();
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace invar
