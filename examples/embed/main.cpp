// A small tutor. It holds Peterson's algorithm as text, and judges each formula that it is given:
//
//   embed 'mutual exclusion' 'p5 -> not Q2' 'TURN = 1 or TURN = 2'
#include <invar/invar.hpp>

#include <iostream>

namespace {

constexpr const char* peterson = R"(
algorithm "Peterson's algorithm"
boolean Q1 := false, Q2 := false
integer TURN := 1

process p
      loop forever
  p1:   non-critical section
  p2:   Q1 := true
  p3:   TURN := 1
  p4:   await not Q2 or TURN = 2
  p5:   critical section
  p6:   Q1 := false

process q
      loop forever
  q1:   non-critical section
  q2:   Q2 := true
  q3:   TURN := 2
  q4:   await not Q1 or TURN = 1
  q5:   critical section
  q6:   Q2 := false
)";

/// Says what it makes of the formula, and returns whether that is an invariant.
bool judge(const std::string& formula) {
  const invar::Checker checker{.timeout = 20};
  const std::vector<invar::Input> inputs = {{.path = "peterson.alg", .bytes = peterson},
                                            {.path = "guess.inv", .bytes = "invariant guess: " + formula}};

  // Bad input is a report too.
  const invar::Report checked = checker.check(inputs);
  if (checked.result == invar::Result::error) {
    std::cout << invar::text_of(checked);
    return false;
  }
  if (checked.result == invar::Result::proved) {
    std::cout << formula << ": inductive as it stands\n";
    return true;
  }

  const invar::Report report = checker.prove(inputs);
  const invar::ClaimReport& claim = report.claims.front();
  std::cout << formula << ": " << invar::name_of(claim.verdict) << '\n';
  for (const std::string& lemma : report.lemmas) std::cout << "  with " << lemma << '\n';
  if (claim.scenario) {
    for (const invar::Scenario::Step& step : claim.scenario->steps)
      std::cout << "  " << step.from << ": " << step.statement << '\n';
  }
  return report.result == invar::Result::proved;
}

}  // namespace

int main(int count, char** arguments) {
  std::vector<std::string> formulas(arguments + 1, arguments + count);
  if (formulas.empty()) formulas = {"TURN = 1 or TURN = 2", "mutual exclusion"};
  bool all_hold = true;
  for (const std::string& formula : formulas) all_hold = judge(formula) && all_hold;
  return all_hold ? 0 : 1;
}
