// Keeps the process alive after Z3's destructors have run, so that a thread which still needs them has time to crash.
#include <iostream>
#include <thread>

namespace {

const struct Lingering {
  ~Lingering() {
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
    std::cout << "ended in order\n";
  }
} lingering;

}  // namespace
