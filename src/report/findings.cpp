#include "report/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/tables.hpp"
#include "source/wording.hpp"

namespace invar {
namespace {

using Flaw = Failure::Kind;

std::string at_indices(const Blame& blame) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : blame.indices) parts.push_back(fmt::format("{} = {}", name, value));
  return parts.empty() ? "" : fmt::format(" at {}", fmt::join(parts, ", "));
}

void write_blame(Page& page, const Blame& blame, std::string_view when) {
  if (!blame.fault.empty()) page.paragraph(fmt::format("{}, {}.", when, blame.fault), 2);
  if (!blame.part.empty()) page.paragraph(fmt::format("{}, the part `{}` is false.", when, blame.part), 2);
}

void write_place(Page& page, const std::optional<Place>& place, bool with_caret = false) {
  if (!place) return;
  page.line(position_of(*place), 2, Tone::faint);
  page.excerpt(*place, 4, with_caret);
}

std::string headline(const ClaimReport& claim, const Failure& failure) {
  const std::string step = failure.in_family ? fmt::format("{}'s {}", failure.process, failure.name) : failure.name;
  const std::string at = at_indices(failure.blame);
  switch (failure.kind) {
    case Flaw::initial: return fmt::format("{}: `{}` does not hold initially", claim.name, failure.goal);
    case Flaw::consequence: return fmt::format("{} does not follow from what it cites{}", claim.name, at);
    case Flaw::have: return fmt::format("{}, case {}: `{}` does not follow", claim.name, step, failure.goal);
    case Flaw::not_impossible: return fmt::format("{}, case {}: this step is not impossible", claim.name, step);
    case Flaw::start:
      return fmt::format("{}: the left side can hold when neither the goal nor any stage does", claim.name);
    case Flaw::enabled:
      return fmt::format("{}: in this stage the helpful process may be unable to step, or free not to", claim.name);
    case Flaw::negative_rank: return fmt::format("{}: in this stage the rank may be negative", claim.name);
    case Flaw::stage: return fmt::format("{}: from this stage, {} makes no progress", claim.name, step);
    case Flaw::missing_case: return fmt::format("{} has no case for {}", claim.name, failure.name);
    default:
      if (failure.argument)
        return fmt::format("{}, case {}: the reason given does not keep it{}", claim.name, step, at);
      return failure.in_family ? fmt::format("{} breaks {}{}", step, claim.name, at)
                               : fmt::format("{} is not kept by {}{}", claim.name, step, at);
  }
}

std::string remedy(const Failure& failure) {
  const bool is_from = failure.kind == Flaw::consequence;
  switch (failure.remedy) {
    case Failure::Remedy::unknown: return "";
    case Failure::Remedy::no_citation: return "It needs no other claim.";
    case Failure::Remedy::citation:
      if (!failure.helpful.empty()) return fmt::format("Citing {} would close it.", listed(failure.helpful));
      return "It cites too little: what you have stated rules this state out. Which claim does it break? (--hints "
             "says.)";
    default:
      if (failure.kind == Flaw::not_impossible)
        return "No claim that you have stated makes it impossible. If the step does no harm, use `trivial` or `by`.";
      if (failure.kind == Flaw::stage)
        return "A step must reach the goal or a later stage, or stay without raising the rank; a helpful step that "
               "stays must lower it. Add a stage for the state after, or an invariant that rules out the state before.";
      if (failure.kind >= Flaw::start)
        return "Change the stages to fit this state, or state an invariant that rules it out.";
      if (failure.kind == Flaw::have)
        return "It follows from none of the claims that you have stated: correct it, or state what it needs.";
      return fmt::format("No claim stated{} closes it: a new invariant has to rule out this state.",
                         is_from ? " earlier" : "");
  }
}

class Findings {
 public:
  Findings(Page& page, const Report& report) : page_(page), report_(report) {}

  void write() {
    for (const ClaimReport& claim : report_.claims) {
      if (claim.scenario) write_run(claim, *claim.scenario);
    }
    for (const ClaimReport& claim : report_.claims) {
      if (claim.verdict == Verdict::not_inductive || claim.verdict == Verdict::rejected) write_failures(claim);
    }
    if (unshown_ > 0)
      heading(fmt::format("{} not shown; --format json lists them all.", counted(unshown_, "more failure")),
              Tone::faint);
    write_advice();
    write_remaining_goals();
  }

 private:
  void heading(const std::string& text, Tone tone = Tone::strong) {
    page_.gap();
    page_.line(text, 0, tone);
  }

  void write_run(const ClaimReport& claim, const Scenario& scenario) {
    const std::string steps = counted(scenario.steps.size(), "step");
    if (claim.verdict == Verdict::proved) {
      heading(fmt::format("{} is reached in {}", claim.name, steps));
      return write_scenario(page_, scenario);
    }
    if (claim.kind == ClaimReport::Kind::property) {
      heading(fmt::format("{} is false{}", claim.name, at_indices(claim.blame)));
      write_scenario(page_, scenario);
      return page_.paragraph(claim.reason + ".", 2);
    }
    const std::string when = scenario.steps.empty() ? "in the initial state" : "after " + steps;
    heading(fmt::format("{} is false{} {}", claim.name, at_indices(claim.blame), when));
    if (++runs_shown_ > 3) return;
    write_place(page_, claim.fault, true);
    write_scenario(page_, scenario);
    write_blame(page_, claim.blame, "In the last state");
    if (runs_shown_ > 1) return;
    page_.paragraph(claim.kind == ClaimReport::Kind::bounds
                        ? "Guard it with a test, or correct the algorithm."
                        : "This run can happen, so no further invariant helps: correct the claim or the algorithm.",
                    2);
  }

  void write_failures(const ClaimReport& claim) {
    constexpr std::size_t most_shown = 6;
    for (const Failure& failure : claim.failures) {
      if (failure.kind == Flaw::missing_case) continue;
      if (!failure.mirrors.empty()) {
        mirrors_.push_back(fmt::format("{} at {}", claim.name, failure.name));
        continue;
      }
      if (shown_++ >= most_shown) {
        ++unshown_;
        continue;
      }
      heading(headline(claim, failure));
      write_place(page_, failure.argument);
      if (failure.mirrored) page_.line("(mirrored by `by symmetry`)", 4, Tone::faint);
      write_place(page_, failure.statement);
      write_states(page_, failure.states);
      write_blame(page_, failure.blame, failure.states.rows.size() > 1 ? "After the step" : "Here");
      if (!remedy(failure).empty()) page_.paragraph(remedy(failure), 2);
    }
  }

  void write_advice() {
    std::vector<std::string> true_ones;
    std::vector<std::string> doubtful;
    for (const ClaimReport& claim : report_.claims) {
      if (claim.verdict == Verdict::not_inductive) (claim.holds ? true_ones : doubtful).push_back(claim.name);
    }
    if (!true_ones.empty() || !doubtful.empty()) page_.gap();
    if (!true_ones.empty()) {
      page_.paragraph(doubtful.empty()
                          ? fmt::format("No run reaches the {} before, so the invariants are too weak.",
                                        shown_ > 1 ? "states" : "state")
                          : fmt::format("No run violates {}, so the invariants are too weak.", listed(true_ones, "or")),
                      2);
      write_lemmas();
    }
    if (!doubtful.empty()) {
      page_.paragraph(fmt::format("No run that violates {} was found in {}. If the state before cannot happen, add an "
                                  "invariant that rules it out; `invar prove` looks harder for one.",
                                  listed(doubtful, "or"), counted(report_.states_searched, "state")),
                      2);
    }
    if (mirrors_.empty()) return;
    page_.gap();
    page_.paragraph(fmt::format("The mirror image fails in the same way: {}.", listed(mirrors_)));
  }

  void write_lemmas() {
    const std::vector<std::string>& lemmas = report_.lemmas;
    const bool all_true = std::ranges::count(report_.claims, Verdict::refuted, &ClaimReport::verdict) == 0;
    const std::string_view outcome =
        report_.lemmas_suffice && all_true ? "completes the proof" : "makes what is true inductive";
    if (lemmas.empty())
      return page_.paragraph("Ask why that state cannot happen, and add the answer as an invariant.", 2);
    if (lemmas.size() == 1) return page_.paragraph(fmt::format("Adding `{}` {}.", lemmas.front(), outcome), 2);
    page_.line(fmt::format("Adding these {}:", outcome), 2);
    for (const std::string& lemma : lemmas) page_.line("invariant " + lemma, 4);
  }

  void write_remaining_goals() {
    std::vector<Page::Row> rows;
    for (const ClaimReport& claim : report_.claims) {
      for (const Failure& failure : claim.failures) {
        if (claim.verdict != Verdict::rejected || failure.kind != Flaw::missing_case) continue;
        std::string need = failure.states.rows.empty() ? "goes through by itself" : "needs a reason";
        if (failure.remedy == Failure::Remedy::citation)
          need = failure.helpful.empty() ? "needs a claim that you have stated" : "needs " + listed(failure.helpful);
        if (failure.remedy == Failure::Remedy::new_invariant) need = "needs an invariant that is not stated yet";
        rows.push_back({{claim.name},
                        {failure.name},
                        {failure.statement_text, Tone::faint},
                        {need, failure.states.rows.empty() ? Tone::plain : Tone::doubtful}});
        if (first_open_.first == nullptr && !failure.states.rows.empty()) first_open_ = {&claim, &failure};
      }
    }
    if (rows.empty()) return;
    heading(fmt::format("{} to write", counted(rows.size(), "case")));
    page_.table(rows, 2);
    if (first_open_.first == nullptr)
      return page_.paragraph("`others: trivial` covers all that go through by themselves.", 2);
    heading(headline(*first_open_.first, *first_open_.second) + "; its reason has to rule out this step");
    write_states(page_, first_open_.second->states);
    write_blame(page_, first_open_.second->blame, "After the step");
  }

  Page& page_;
  const Report& report_;
  std::size_t shown_ = 0;
  std::size_t unshown_ = 0;
  std::size_t runs_shown_ = 0;
  std::vector<std::string> mirrors_;
  std::pair<const ClaimReport*, const Failure*> first_open_;
};

}  // namespace

void write_findings(Page& page, const Report& report) { Findings(page, report).write(); }

}  // namespace invar
