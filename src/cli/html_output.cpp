#include "cli/html_output.hpp"

#include "report/html.hpp"

namespace invar::cli {

int print_html(const Dossier& dossier, const Request& request) {
  std::vector<Diagnostic> errors = dossier.report.diagnostics;
  std::erase_if(errors, [](const Diagnostic& diagnostic) { return diagnostic.severity != Severity::error; });
  request.console.err << to_text(errors, request.style);
  request.console.out << to_html(dossier);
  return status_of(dossier.report.result);
}

}  // namespace invar::cli
