// Editors name files by URI, and invar by path.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace invar::lsp {

/// Nothing if it names no file of this machine, as `untitled:Untitled-1` does not.
std::optional<std::string> path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

}  // namespace invar::lsp
