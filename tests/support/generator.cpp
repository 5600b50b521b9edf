#include "support/generator.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <random>
#include <vector>

namespace invar::test {
namespace {

/// Each `<name>` in a choice is replaced in turn. A line that starts with `$` gets a label.
using Grammar = std::map<std::string, std::vector<std::string>>;

Grammar common_grammar() {
  return {
      {"digit", {"0", "1", "2"}},
      {"value",
       {"<digit>", "x", "x", "(x + 1) mod 3", "2 - x", "x div 2", "(x - 2) mod (0 - 3) + 2", "x * x mod 3", "2 div x"}},
      {"order", {"=", "≠", "<", "≥"}},
      {"test", {"b", "¬b", "x <order> <value>", "b ∨ x = <digit>", "x ≠ 0 ∧ 2 mod x = 0"}},
      {"simple", {"x ← <value>", "b ← <test>", "await <test>", "x ← any 0..<value>", "critical section", "skip"}},
      {"statement", {"$<simple>", "$<simple>", "$if <test>\n  $<simple>"}},
      {"place", {"p1", "p2", "p2..3", "q1", "q2..q3"}},
      {"atom", {"<place>", "<place>", "<test>"}},
      {"claim",
       {"<atom> → <atom>", "¬(<atom>) ∨ ¬(<atom>)", "(<atom>) ↔ (<atom>)", "(<atom>) ∧ (<atom>) → <atom>",
        "no deadlock", "<atom>"}},
      {"body", {"<statement>\n<statement>\n$<simple>", "loop forever\n  $<simple>\n  <statement>\n  $<simple>"}},
      {"shared", {""}},
      {"processes", {"process p\n  <body>\nprocess q\n  <body>"}},
      {"small", {"true"}},
  };
}

Grammar additions(Flavour flavour) {
  switch (flavour) {
    case Flavour::plain:
    case Flavour::abbreviated:
      return {{"shared", {"integer y ← any 0..1"}},
              {"small", {"0 ≤ y ≤ 2"}},
              {"more",
               {"y ← <value>", "x ← y", "exchange(x, y)", "test-and-set(x, y)",
                "compare-and-swap(x, <digit>, <value>, y)", "await y <order> x"}},
              {"statement",
               {"$<more>", "$<simple>", "$if <test>\n  $<simple>\nelse\n  $<more>", "$while <test>\n  $<more>",
                "$while <test> do skip", "repeat\n  $<more>\n$until <test>", "$if <test> goto @1",
                "$atomic\n  <more>\n  if <test>\n    <more>",
                "$choose\n  when <test>\n    $<more>\n  when <test>\n    $<simple>",
                "$choose\n  when <test>\n    $<more>\n  otherwise\n    $skip",
                flavour == Flavour::plain ? "$<more>" : "$<simple>\n<more>\nif <test>\n  <simple>\nelse\n  <more>"}}};
    case Flavour::arrays:
      return {
          {"shared", {"boolean array[1..2] a ← false"}},
          {"processes",
           {"process p(i in 1..2)\n  loop forever\n    $<element>\n    $<loop>\n      $<inner>\n    $<element>"}},
          {"element",
           {"a[i] ← <test>", "a[x] ← true", "await ¬a[3 - i]", "x ← i", "x ← #(k: a[k])", "b ← ∀ k in 1..x: a[k]"}},
          {"loop",
           {"for all other processes j", "for all processes j < i", "for all processes j > i", "for j in 1..x",
            "for j in 0..1"}},
          {"inner", {"await a[j]", "a[j] ← b", "x ← j", "if b goto @1"}},
          {"small", {"∀ i: 0 ≤ p[i].j ≤ 3"}},
          {"place",
           {"p2[1]", "p3..4[2]", "a[1]", "(∀ i: p3[i] → a[i])", "(∃ i: p[i].j > i)", "a[x]", "sum(i: p[i].j) > 3"}}};
    case Flavour::semaphores:
      return {{"shared", {"<kind> semaphore s ← 1", "<kind> semaphore s ← 0"}},
              {"kind", {"weak", "strong", "busy-wait", "binary"}},
              {"processes",
               {"process p(i in 1..2)\n  loop forever\n    $P(s)\n    $<simple>\n    $<use>\nprocess q\n  loop "
                "forever\n    $<use>\n    $<use>"}},
              {"use", {"P(s)", "V(s)", "V(s)", "<simple>"}},
              {"small", {"s ≤ 2"}},
              {"place",
               {"#p2..3 + s <order> 1", "blocked(p[1])", "#blocked(s) > 1", "q2", "p1[2]", "s = 0", "(∀ i: p1[i])"}}};
    case Flavour::crowd:
      return {{"shared", {"<kind> semaphore s ← 1"}},
              {"kind", {"weak", "weak", "busy-wait"}},
              {"processes", {"process p(i in 1..5)\n  loop forever\n    $P(s)\n    $<simple>\n    $V(s)"}},
              {"small", {"s ≤ 1"}},
              {"place",
               {"#p2..3 + s = 1", "#p2 <order> <digit>", "#blocked(s) > 2", "(∀ i: p1[i] ∨ x = <digit>)",
                "(∃ i, k: i ≠ k ∧ p2[i] ∧ p3[k])"}}};
    case Flavour::monitor:
      return {{"shared",
               {"monitor m <discipline>\n  condition array[0..1] c\n  procedure down(k)\n    <waiting> <test>\n      "
                "wait(c[k])\n    x ← <value>\n"
                "  procedure up()\n    b ← <test>\n    <waking>\n    signal(c[<queue>])"}},
              {"discipline", {"priority", "mesa", "spurious", "hoare"}},
              {"waiting", {"if", "while"}},
              {"queue", {"0", "1", "x mod 2"}},
              {"waking", {"skip", "signal(c[0])", "if nonempty(c[1])\n  x ← 0"}},
              {"processes", {"process p(i in 1..2)\n  loop forever\n    $m.down(<argument>)\n    $m.up()\n    $skip"}},
              {"argument", {"0", "i - 1"}},
              {"place",
               {"p2[1]", "#p2..3 <order> <digit>", "nonempty(c[0])", "woken(p[2])", "position(p[1]) = 1",
                "blocked(p[1], c[0])"}}};
    default:
      return {
          {"processes",
           {"process p(i in 1..2)\n  loop forever\n    $<simple> within <digit>\n    $delay <digit>\n    $<simple>"}},
          {"small", {"∀ i: clock(p[i]) ≤ 3"}},
          {"place", {"p1[1]", "#p2..3 <order> <digit>", "clock(p[1]) <order> clock(p[2])", "clock(p[2]) > 1"}}};
  }
}

class Generator {
 public:
  Generator(unsigned seed, Flavour flavour) : random_(seed), grammar_(additions(flavour)) {
    grammar_.merge(common_grammar());
  }

  /// A replacement of several lines keeps the indentation of the line that it starts on.
  std::string expand(std::string text) {
    for (std::size_t open = text.find('<'); open != std::string::npos; open = text.find('<', open)) {
      const auto rule = grammar_.find(text.substr(open + 1, text.find('>', open) - open - 1));
      if (rule == grammar_.end()) {
        ++open;
        continue;
      }
      const std::size_t line = text.rfind('\n', open) + 1;
      const std::string margin = std::string(text.find_first_not_of(' ', line) - line, ' ');
      std::string choice;
      for (const char c : rule->second[random_() % rule->second.size()])
        choice += c == '\n' ? "\n" + margin : std::string(1, c);
      text.replace(open, rule->first.size() + 2, choice);
    }
    return text;
  }

 private:
  std::mt19937 random_;
  Grammar grammar_;
};

std::string labelled(const std::string& text) {
  std::string result;
  char process = 'p';
  int number = 0;
  for (std::size_t start = 0; start < text.size(); start = text.find('\n', start) + 1) {
    std::string line = text.substr(start, text.find('\n', start) - start);
    if (line.starts_with("process ")) {
      process = line[line.find(' ') + 1];
      number = 0;
    }
    std::ranges::replace(line, '@', process);
    const std::string label = std::erase(line, '$') > 0 ? fmt::format("{}{}:", process, ++number) : "";
    result += line.starts_with(' ') ? fmt::format("{:5}{}\n", label, line) : line + "\n";
  }
  return result;
}

}  // namespace

unsigned seeds_or(unsigned usual) {
  const char* more = std::getenv("INVAR_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  return more != nullptr ? static_cast<unsigned>(std::stoul(more)) : usual;
}

std::string random_program(unsigned seed, Flavour flavour) {
  return labelled(
      Generator(seed, flavour)
          .expand(fmt::format("{}algorithm \"seed {}\"\ninteger x ← 0\nboolean b ← false\n<shared>\n<processes>\n"
                              "assume small: 0 ≤ x ≤ 2 ∧ (<small>)\ninvariant A: <claim>\ninvariant B: <claim>\n",
                              flavour == Flavour::abbreviated ? "abbreviated " : "", seed)));
}

}  // namespace invar::test
