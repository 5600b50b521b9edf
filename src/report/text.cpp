#include "report/text.hpp"

#include <fmt/format.h>

#include "report/findings.hpp"
#include "report/tables.hpp"
#include "source/wording.hpp"

namespace invar {
namespace {

Page::Cell mark(Verdict verdict, bool ascii) {
  switch (verdict) {
    case Verdict::proved: return {ascii ? "+" : "✓", Tone::good};
    case Verdict::conditional:
    case Verdict::assumed: return {"~", Tone::doubtful};
    case Verdict::unknown: return {"?", Tone::doubtful};
    default: return {ascii ? "x" : "✗", Tone::bad};
  }
}

std::string summary(const ClaimReport& claim, const Report& report) {
  const bool is_reachable = claim.kind == ClaimReport::Kind::reachable;
  switch (claim.verdict) {
    case Verdict::proved:
      if (is_reachable) return "reachable";
      return claim.reason.empty() ? "proved" : "proved: " + claim.reason;
    case Verdict::conditional:
      for (const ClaimReport& other : report.claims) {
        if (other.verdict == Verdict::refuted && std::ranges::count(claim.depends_on, other.name) > 0)
          return fmt::format("rests on {}, which is false", other.name);
      }
      return fmt::format("follows once {} {} proved", listed(claim.depends_on),
                         claim.depends_on.size() == 1 ? "is" : "are");
    case Verdict::assumed: return claim.holds ? "assumed; it is true, but not proved" : "assumed";
    case Verdict::not_inductive: return claim.holds ? "true, but not inductive" : "not inductive";
    case Verdict::rejected: return claim.holds ? "true, but its proof is rejected" : "its proof is rejected";
    case Verdict::refuted: return is_reachable ? "false: " + claim.reason : "false";
    default: return claim.holds ? "true, but its steps are undecided" : "unknown";
  }
}

std::string instance_of(const ClaimReport& claim) {
  std::vector<std::string> constants;
  for (const auto& [name, value] : claim.constants) constants.push_back(fmt::format("{} = {}", name, value));
  return constants.empty() ? "" : " for " + listed(constants);
}

std::string title_of(const Report& report) {
  std::vector<std::string> constants;
  for (const auto& [name, value] : report.constants) constants.push_back(fmt::format("{} = {}", name, value));
  for (const std::string& name : report.every) constants.push_back("every " + name);
  return constants.empty() ? report.title : fmt::format("{} ({})", report.title, fmt::join(constants, ", "));
}

void write_diagnostics(Page& page, const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    page.gap();
    page.diagnostic(diagnostic);
  }
}

void write_closing(Page& page, const Report& report) {
  std::vector<std::string> assumed;
  for (const ClaimReport& claim : report.claims) {
    if (claim.verdict == Verdict::assumed) assumed.push_back(claim.name);
    if (claim.verdict != Verdict::unknown) continue;
    page.gap();
    page.paragraph(fmt::format("{} is neither proved nor refuted: {}.", claim.name, claim.reason));
  }
  if (!assumed.empty() && report.result == Result::not_proved) {
    page.gap();
    page.paragraph(
        fmt::format("{} {} taken on trust. Change `assume` to `invariant`, or write the omitted proof; --allow-assume "
                    "accepts it as it is.",
                    listed(assumed), assumed.size() == 1 ? "is" : "are"));
  }
  if (report.lemmas.empty() || std::ranges::count(report.claims, Verdict::not_inductive, &ClaimReport::verdict) > 0)
    return;
  page.gap();
  page.line("The proof rests on these invariants:");
  for (const std::string& lemma : report.lemmas) page.line("invariant " + lemma, 2);
}

}  // namespace

std::string to_text(const std::vector<Diagnostic>& diagnostics, Style style) {
  Page page(style);
  write_diagnostics(page, diagnostics);
  return page.text();
}

std::string to_text(const Report& report, Style style) {
  if (report.result == Result::error) return to_text(report.diagnostics, style);
  Page page(style);
  const auto own = std::ranges::count_if(
      report.claims, [](const ClaimReport& claim) { return claim.kind != ClaimReport::Kind::bounds; });
  page.line(
      fmt::format("{}: {}, {}", title_of(report), counted(own, "claim"), counted(report.transitions, "transition")));
  page.gap();
  std::vector<Page::Row> rows;
  for (const ClaimReport& claim : report.claims) {
    const Page::Cell sign = mark(claim.verdict, style.ascii);
    rows.push_back({{fmt::format("{} {}", sign.text, claim.is_named ? claim.name : ""), sign.tone},
                    {claim.formula},
                    {summary(claim, report) + instance_of(claim), sign.tone}});
  }
  page.table(rows, 2, 2);
  write_findings(page, report);
  write_closing(page, report);
  write_diagnostics(page, report.diagnostics);
  return page.text();
}

std::string to_text(const Listing& listing, Style style) {
  if (listing.heading.result == Result::error) return to_text(listing.heading.diagnostics, style);
  Page page(style);
  page.line(fmt::format("{}: {}", title_of(listing.heading), counted(listing.transitions.size(), "transition")));
  std::vector<Page::Row> rows;
  for (const Listing::Entry& entry : listing.transitions) {
    if (&entry == listing.transitions.data() || (&entry - 1)->process != entry.process) rows.emplace_back();
    rows.push_back({{entry.name}, {entry.statement}, {entry.critical ? "(critical)" : "", Tone::faint}});
  }
  page.table(rows, 2);
  write_diagnostics(page, listing.heading.diagnostics);
  return page.text();
}

std::string to_text(const Playback& playback, Style style) {
  if (playback.heading.result == Result::error) return to_text(playback.heading.diagnostics, style);
  Page page(style);
  page.line(fmt::format("{}: {}", title_of(playback.heading), counted(playback.scenario.steps.size(), "step")));
  write_scenario(page, playback.scenario);
  for (const auto& [claim, is_invariant, step] : playback.observations) {
    page.line(fmt::format("{} is {} {}.", claim, is_invariant ? "violated" : "reached",
                          step == 0 ? "at the start" : fmt::format("after step {}", step)));
  }
  if (!playback.refusal.empty()) page.line(fmt::format("This is not a run: {}.", playback.refusal), 0, Tone::bad);
  if (playback.heading.result != Result::unknown) {
    page.paragraph(playback.next.empty() ? "No step is possible here."
                                         : fmt::format("Possible next: {}", fmt::join(playback.next, ", ")));
  }
  write_diagnostics(page, playback.heading.diagnostics);
  return page.text();
}

std::string to_invariants(const Report& report, Style style) {
  Page page(style);
  page.line(fmt::format("{}{}", emitted_heading, report.lemmas.empty() ? ": no invariant to add." : "."));
  int number = 0;
  for (const std::string& lemma : report.lemmas) {
    std::string name;
    do {
      name = fmt::format("found{}", ++number);
    } while (std::ranges::count(report.claims, name, &ClaimReport::name) > 0);
    page.line(fmt::format("invariant {}: {}", name, lemma));
  }
  return page.text();
}

}  // namespace invar
