#include "verify/verify.hpp"

#include "verify/inquiry.hpp"

namespace invar {
namespace {

Report inquire(const std::vector<Input>& inputs, const Options& options, Mode mode) {
  Report report;
  std::vector<Diagnostic> diagnostics = with_problem(inputs, options, [&](Problem& problem) {
    problem.require_claims();
    Inquiry inquiry(problem, mode);
    inquiry.settle();
    report = inquiry.report();
  });
  report.diagnostics = std::move(diagnostics);
  return report;
}

}  // namespace

Report check(const std::vector<Input>& inputs, const Options& options) { return inquire(inputs, options, Mode::check); }
Report prove(const std::vector<Input>& inputs, const Options& options) { return inquire(inputs, options, Mode::prove); }

}  // namespace invar
