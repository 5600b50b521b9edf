// JSON-RPC messages over a pair of file descriptors, each after a header that gives its length.
#pragma once

#include <optional>

#include "lsp/positions.hpp"

namespace invar::lsp {

/// Appends what one `read` gives. False at the end of the input.
bool read_some(int descriptor, std::string& into);
bool write_all(int descriptor, std::string_view bytes);

class Channel {
 public:
  Channel(int input, int output) : input_(input), output_(output) {}

  /// Call it when the input is readable.
  void receive() { open_ = read_some(input_, received_) && open_; }
  /// The next message that has arrived whole. One that is malformed `is_discarded()`.
  std::optional<Json> next();

  void send(Json message);
  void notify(std::string_view method, Json parameters) {
    send({{"method", method}, {"params", std::move(parameters)}});
  }

  [[nodiscard]] bool is_open() const { return open_; }
  [[nodiscard]] int input() const { return input_; }

 private:
  int input_;
  int output_;
  std::string received_;
  bool open_ = true;
};

}  // namespace invar::lsp
