#include "verify/listing.hpp"

#include "source/text.hpp"
#include "verify/problem.hpp"

namespace invar {

Listing list(const std::vector<Input>& inputs, const Options& options) {
  Listing listing;
  std::vector<Diagnostic> diagnostics = with_problem(inputs, options, [&](Problem& problem) {
    const System& system = problem.program.system;
    listing.heading = problem.heading();
    listing.heading.result = Result::proved;
    for (const Transition& transition : system.transitions) {
      if (!transition.process) {
        listing.transitions.push_back({.name = transition.name, .statement = "every clock advances by 1"});
        continue;
      }
      const Process& process = system.processes[*transition.process];
      const Location& from = process.locations[transition.from];
      listing.transitions.push_back({transition.name, process.name, from.name, process.locations[transition.to].name,
                                     place_of(from.span), printable(from.span.text()), from.critical});
      if (process.buffer_of) listing.transitions.back().statement = "the oldest buffered store reaches memory";
    }
  });
  listing.heading.diagnostics = std::move(diagnostics);
  return listing;
}

}  // namespace invar
