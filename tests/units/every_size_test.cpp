// The axioms for counts and quantifiers, against instances: nothing that goes through for every N may fail for one.
#include <doctest/doctest.h>
#include <regex>

#include "generic/generic_induction.hpp"
#include "support/generator.hpp"
#include "support/loaded.hpp"

namespace invar::test {

TEST_CASE("what goes through for every size goes through for each small one") {
  const char* more = std::getenv("INVAR_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  int general = 0;
  int failing = 0;
  for (const Flavour flavour :
       {Flavour::arrays, Flavour::semaphores, Flavour::crowd, Flavour::monitor, Flavour::timed}) {
    for (unsigned seed = 1; seed <= (more != nullptr ? std::stoul(more) : 8); ++seed) {
      const std::string text =
          std::regex_replace(random_program(seed, flavour), std::regex(R"((i in 1|array\[1)\.\.\d)"), "$1..N") +
          "const N ← 2\n";
      INFO(text);
      const Loaded loaded({"random.alg", text});
      const std::vector<Claim>& claims = loaded.problem.program.claims;
      Sizes sizes(loaded.problem.program.system, {"N"}, {}, {});
      GenericInduction generic(sizes, claims);
      ClaimSet shown = {1, 2};
      std::erase_if(shown, [&](ClaimId id) { return !generic.goes_through(id, {0, 1, 2}); });
      const bool is_safe = generic.excludes_faults({0, 1, 2}, {});
      general += static_cast<int>(shown.size());
      failing += 2 - static_cast<int>(shown.size());
      for (int size = 1; size <= 4 && (is_safe || !shown.empty()); ++size) {
        INFO(size);
        Diagnostics diagnostics;
        const Instance instance(sizes.system, {{"N", size}}, diagnostics);
        Induction induction(instance, claims, Symmetry(instance), {});
        induction.attempt(shown, Deadline::Seconds(60));
        for (const ClaimId id : shown) CHECK(induction.count(id, Goal::Status::fails) == 0);
        if (is_safe) CHECK(induction.excludes({0, 1, 2}, [](Encoding& encoding) { return encoding.some_fault({}); }));
      }
    }
  }
  CHECK(general > 5);
  CHECK(failing > 5);
}

}  // namespace invar::test
