#include "lsp/channel.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>
#include <array>
#include <cerrno>
#include <charconv>

#include "source/text.hpp"

namespace invar::lsp {
namespace {

/// The field is looked for anywhere, so that the stream is found again after a message with a wrong length or none.
std::optional<std::size_t> content_length(std::string_view header) {
  constexpr std::string_view field = "content-length:";
  constexpr std::size_t longest = std::size_t{256} << 20U;
  const std::size_t found = lower_case(header).rfind(field);
  if (found == std::string::npos) return std::nullopt;
  header.remove_prefix(std::min(header.find_first_not_of(" \t", found + field.size()), header.size()));
  std::size_t length = 0;
  const bool is_number = std::from_chars(header.data(), header.data() + header.size(), length).ec == std::errc();
  return is_number && length <= longest ? std::optional(length) : std::nullopt;
}

}  // namespace

bool read_some(int descriptor, std::string& into) {
  std::array<char, 1U << 16U> block{};
  const ssize_t count = read(descriptor, block.data(), block.size());
  if (count > 0) into.append(block.data(), count);
  return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

std::optional<Json> Channel::next() {
  constexpr std::string_view gap = "\r\n\r\n";
  const std::size_t header = received_.find(gap);
  if (header == std::string::npos) return std::nullopt;
  const std::size_t start = header + gap.size();
  const std::size_t length = content_length(std::string_view(received_).substr(0, header)).value_or(0);
  if (received_.size() < start + length) return std::nullopt;
  std::optional<Json> message(std::in_place, Json::parse(received_.substr(start, length), nullptr, false));
  received_.erase(0, start + length);
  return message;
}

void Channel::send(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  open_ = write_all(output_, fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body)) && open_;
}

}  // namespace invar::lsp
