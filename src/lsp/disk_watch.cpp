#include "lsp/disk_watch.hpp"

#include <utility>

namespace invar::lsp {

bool DiskWatch::any_changed(const std::set<std::string>& paths) {
  const std::map<std::string, Stamp> before = std::exchange(stamps_, {});
  for (const std::string& path : paths) {
    // A file that is missing gets a stamp of its own.
    std::error_code ignored;
    stamps_[path] = {std::filesystem::last_write_time(path, ignored), std::filesystem::file_size(path, ignored)};
  }
  return stamps_ != before;
}

}  // namespace invar::lsp
