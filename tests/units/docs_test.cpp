// Runs the commands in the docs, and compares what they print.
//
// In a `console` block, a line that starts with `$ ` is a command and the lines beneath it are its output, in which
// `...` alone stands for any lines. A block whose fence says `file=NAME` is saved under that name first. Each page has
// a folder of its own that looks like the project's root.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <algorithm>
#include <span>
#include <sstream>

#include "support/invoke.hpp"

namespace invar::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

Lines lines_of(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

Lines trimmed(Lines lines) {
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

bool matches(std::span<const std::string> shown, std::span<const std::string> printed) {
  if (shown.empty()) return printed.empty();
  if (shown.front() == "...")
    return matches(shown.subspan(1), printed) || (!printed.empty() && matches(shown, printed.subspan(1)));
  return !printed.empty() && shown.front() == printed.front() && matches(shown.subspan(1), printed.subspan(1));
}

class Reader {
 public:
  Reader() {
    for (const fs::directory_entry& entry : fs::directory_iterator(INVAR_ROOT)) {
      if (entry.is_directory()) fs::create_directory_symlink(entry.path(), folder_.path(entry.path().filename()));
    }
  }

  void read(const Lines& page) {
    const auto is_fence = [](const std::string& line) { return line.starts_with("```"); };
    for (auto open = std::ranges::find_if(page, is_fence); open != page.end();) {
      const auto close = std::find_if(open + 1, page.end(), is_fence);
      REQUIRE_MESSAGE((close != page.end()), "a block is never closed");
      const Lines block(open + 1, close);
      if (*open == "```console") run_all(block);
      if (const std::size_t at = open->find("file="); at != std::string::npos) {
        const std::string name = open->substr(open->find('=', at) + 1);
        REQUIRE_MESSAGE(name.find('/') == std::string::npos, "a page may save files only in its own folder");
        folder_.write(name, fmt::format("{}\n", fmt::join(block, "\n")));
      }
      open = std::find_if(close + 1, page.end(), is_fence);
    }
  }

  int commands = 0;

 private:
  void run_all(const Lines& block) {
    const auto is_command = [](const std::string& line) { return line.starts_with("$ "); };
    for (auto line = std::ranges::find_if(block, is_command); line != block.end();) {
      const auto next = std::find_if(line + 1, block.end(), is_command);
      run(line->substr(2), Lines(line + 1, next));
      line = next;
    }
  }

  /// Commands that install, build or test are not run.
  void run(std::string command, const Lines& shown) {
    if (command.starts_with("scripts/run ")) command.replace(0, command.find(' '), "invar");
    const std::string program = command.substr(0, command.find(' '));
    if (program != "invar" && program != "cvc5" && program != "coqc") return;
    ++commands;
    const Outcome outcome = shell(fmt::format("cd '{}' && PATH='{}':$PATH && ({}) </dev/null", folder_.path(),
                                              fs::path(INVAR_PROGRAM).parent_path().string(), command));
    INFO("$ ", command, "\n", outcome.out);
    CHECK(matches(trimmed(shown), trimmed(lines_of(outcome.out))));
  }

  Scratch folder_;
};

TEST_CASE("the commands in the docs print what the docs show") {
  std::vector<std::string> pages = files_in("docs", ".md");
  pages.emplace_back(INVAR_ROOT "/README.md");
  int commands = 0;
  for (const std::string& page : pages) {
    INFO(page);
    Reader reader;
    reader.read(lines_of(contents_of(page)));
    commands += reader.commands;
  }
  CHECK(commands > 0);
}

}  // namespace
}  // namespace invar::test
