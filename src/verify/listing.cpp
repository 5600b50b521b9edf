#include "verify/listing.hpp"

#include "source/text.hpp"
#include "verify/problem.hpp"

namespace invar {

std::vector<Listing::Entry> transitions_of(const System& system) {
  std::vector<Listing::Entry> entries;
  for (const Transition& transition : system.transitions) {
    if (!transition.process) {
      entries.push_back({.name = transition.name, .statement = "every clock advances by 1"});
      continue;
    }
    const Process& process = system.processes[*transition.process];
    const Location& from = process.locations[transition.from];
    entries.push_back({transition.name, process.name, from.name, process.locations[transition.to].name,
                       place_of(from.span), printable(from.span.text()), from.critical});
    if (process.buffer_of) entries.back().statement = "the oldest buffered store reaches memory";
  }
  return entries;
}

Listing list(const std::vector<Input>& inputs, const Options& options) {
  Listing listing;
  std::vector<Diagnostic> diagnostics = with_problem(inputs, options, [&](Problem& problem) {
    listing = {problem.heading(), transitions_of(problem.program.system)};
    listing.heading.result = Result::proved;
  });
  listing.heading.diagnostics = std::move(diagnostics);
  return listing;
}

}  // namespace invar
