#include "lsp/uri.hpp"

#include <fmt/format.h>
#include <cctype>
#include <charconv>

namespace invar::lsp {

std::optional<std::string> path_of_uri(std::string_view uri) {
  for (const std::string_view start : {"file://localhost/", "file:///", "file:/"}) {
    if (!uri.starts_with(start)) continue;
    uri.remove_prefix(start.size());
    if (start == "file:/" && uri.starts_with('/')) break;
    std::string path = "/";
    for (std::size_t at = 0; at < uri.size(); ++at) {
      const std::string_view digits = uri.substr(at + 1, uri[at] == '%' ? 2 : 0);
      unsigned char byte = 0;
      const bool escaped =
          digits.size() == 2 && std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr == digits.data() + 2;
      path += escaped ? static_cast<char>(byte) : uri[at];
      if (escaped) at += 2;
    }
    return path;
  }
  return std::nullopt;
}

std::string uri_of_path(std::string_view path) {
  std::string uri = "file://";
  for (const unsigned char byte : path) {
    if (std::isalnum(byte) != 0 || std::string_view("/.-_~").find(static_cast<char>(byte)) != std::string_view::npos) {
      uri += static_cast<char>(byte);
    } else {
      uri += fmt::format("%{:02X}", byte);
    }
  }
  return uri;
}

}  // namespace invar::lsp
