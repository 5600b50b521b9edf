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
  [[nodiscard]] bool passed() const {
    return stopped() || (needless_ != nullptr && *needless_) || Clock::now() >= end_;
  }
  [[nodiscard]] Seconds left() const { return end_ - Clock::now(); }
  [[nodiscard]] const char* reason() const { return stopped() ? "the run was interrupted" : "the time ran out"; }
  void enforce() const {
    if (passed()) throw LimitReached(reason());
  }

  /// This deadline, or one that long from now if that is sooner.
  [[nodiscard]] Deadline within(Seconds allowed) const {
    Deadline sooner = *this;
    if (allowed < left()) sooner.end_ = Deadline(allowed).end_;
    return sooner;
  }
  /// This deadline, but it also counts as passed while the work is known to be needless.
  [[nodiscard]] Deadline or_once(const std::atomic<bool>& needless) const {
    Deadline sooner = *this;
    sooner.needless_ = &needless;
    return sooner;
  }

 private:
  Clock::time_point end_ = Clock::time_point::max();
  const std::atomic<bool>* stop_ = nullptr;
  const std::atomic<bool>* needless_ = nullptr;
};

}  // namespace invar
