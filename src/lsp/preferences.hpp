// The settings that an editor sends in place of the command line's options.
#pragma once

#include <array>

#include "lsp/positions.hpp"
#include "report/page.hpp"
#include "verify/verify.hpp"

namespace invar::lsp {

/// In the order of MemoryModel.
inline constexpr std::array memory_models = {"atomic", "load-store", "safe", "tso"};

struct Preferences {
  Options options;
  Style style;
};

/// A setting that is wrong keeps its default, and adds a sentence to `complaints`.
Preferences read_preferences(const Json& settings, std::vector<std::string>& complaints);

}  // namespace invar::lsp
