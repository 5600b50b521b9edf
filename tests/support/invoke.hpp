// What tests share: running the command line in this process, and files to run it on.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace invar::test {

struct Outcome {
  int status = 0;
  std::string out;
};

Outcome invoke(const std::vector<std::string>& arguments, const std::string& standard_input = "");
/// Runs another program through the shell. The outcome holds its standard error too.
Outcome shell(const std::string& command);

inline bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

/// Divides at spaces, except inside double quotes.
std::vector<std::string> words_of(const std::string& line);
std::string contents_of(const std::filesystem::path& path);
/// The files with that extension in one of the project's folders, in order.
std::vector<std::string> files_in(const std::string& folder, const std::string& extension);

/// A new folder, removed with all in it at the end of the scope.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(const std::string& name = "") const { return (folder_ / name).string(); }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;  // NOLINT(modernize-use-nodiscard)

 private:
  std::filesystem::path folder_;
};

}  // namespace invar::test
