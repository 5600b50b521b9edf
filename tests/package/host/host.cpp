// Returns from `main` while Z3 is still at a query that it would not give up.
#include <invar/invar.hpp>

#include <iostream>

namespace {

constexpr const char* sums = R"(
integer x := 1, y := 1, z := 1
process p
      loop forever
  p1:   x := x + y
  p2:   y := y + z
  p3:   z := z + x
)";

std::string to_the_fortieth(const std::string& variable) {
  std::string product = variable;
  for (int factors = 1; factors < 40; ++factors) product += " * " + variable;
  return product;
}

void judge(const std::string& formula, double seconds) {
  const invar::Checker checker{.timeout = seconds};
  const invar::Report report = checker.check({{"sums.alg", sums}, {"claim.inv", "invariant " + formula}});
  std::cout << invar::name_of(report.result) << '\n';
}

}  // namespace

int main() {
  const std::string positive = "x > 0 and y > 0 and z > 0";
  judge(positive + " and " + to_the_fortieth("x") + " + " + to_the_fortieth("y") + " != " + to_the_fortieth("z"), 1);
  judge(positive, 600);
  return 7;
}
