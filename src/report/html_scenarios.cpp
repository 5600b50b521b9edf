#include <fmt/format.h>

#include "report/html_parts.hpp"
#include "report/tables.hpp"
#include "source/wording.hpp"

namespace invar::html {
namespace {

class Steps {
 public:
  Steps(const Scenario& scenario, const Dossier::Tour& tour, const Printout& algorithm)
      : scenario_(scenario), tour_(tour), algorithm_(algorithm) {}

  [[nodiscard]] Markup table() const {
    constexpr std::size_t kept_at_each_end = 250;
    if (scenario_.states.rows.empty()) return {};
    const std::size_t steps = scenario_.steps.size();
    Markup rows;
    for (std::size_t at = 0; at <= steps; ++at) {
      if (at == kept_at_each_end && steps > 3 * kept_at_each_end && !scenario_.loop_from) {
        rows += aside(fmt::format("… {} steps …", steps - 2 * kept_at_each_end));
        at = steps - kept_at_each_end;
      }
      rows += row(at);
      if (scenario_.loop_from == at) rows += aside(at == steps ? "the run stops here" : "repeated for ever:");
    }
    return state_table(scenario_.states, Markup::of(Tag("td")(), Tag("th").set("scope", "col")("step")), rows);
  }

 private:
  [[nodiscard]] Markup row(std::size_t at) const {
    Tag row("tr", "step");
    if (at < tour_.path.size()) row.set("data-node", tour_.path[at]);
    if (at > 0 && scenario_.loop_from == at - 1) row.set("data-repeats", "");
    const Scenario::Step* step = at > 0 ? &scenario_.steps[at - 1] : nullptr;
    if (step != nullptr) row.set("data-takes", algorithm_.line_of(step->process, step->from));
    return row(Tag("th").set("scope", "row")(std::to_string(at)),
               Tag("td")(step != nullptr ? text_of(*step) : "(start)"), state_cells(scenario_.states, at, algorithm_));
  }

  [[nodiscard]] Markup aside(std::string_view text) const {
    const auto values = std::ranges::count(scenario_.states.columns, true, &Table::Column::notable);
    return Tag("tr")(Tag("td")(), Tag("td", "doubtful").set("colspan", values + 1)(text));
  }

  const Scenario& scenario_;
  const Dossier::Tour& tour_;
  const Printout& algorithm_;
};

Markup about_claim(const ClaimReport& claim, const Scenario& scenario, const Markup& table) {
  Markup content =
      Markup::of(Tag("h3")(prose(headline(claim, scenario) + instance_of(claim))), excerpt(claim.fault), table);
  if (claim.verdict == Verdict::proved) return content;
  for (const std::string& sentence : sentences_on(claim.blame, "In the last state")) content += paragraph(sentence);
  return content += paragraph(moral_of(claim));
}

Markup about_playback(const Playback& playback, const Markup& table) {
  Markup content = Markup::of(Tag("h3")(counted(playback.scenario.steps.size(), "step")), table);
  for (const Playback::Observation& observation : playback.observations) content += paragraph(sentence_on(observation));
  if (!playback.refusal.empty()) content += paragraph(refusal_in(playback), "bad");
  if (playback.heading.result != Result::unknown) content += paragraph(next_steps_in(playback));
  return content;
}

}  // namespace

std::string id_of_scenario(std::optional<std::size_t> claim) {
  return claim ? fmt::format("scenario-{}", *claim + 1) : "scenario";
}

Markup scenarios_in(const Dossier& dossier) {
  Markup all;
  for (const Dossier::Tour& tour : dossier.tours) {
    const auto table = [&](const Scenario& scenario) { return Steps(scenario, tour, dossier.algorithm).table(); };
    const ClaimReport* claim = tour.claim ? &dossier.report.claims[*tour.claim] : nullptr;
    Tag article("article", claim != nullptr && claim->verdict == Verdict::proved ? "scenario" : "scenario urgent");
    article.set("id", id_of_scenario(tour.claim)).set("data-sketch", tour.sketch);
    if (claim != nullptr && claim->scenario)
      all += article(about_claim(*claim, *claim->scenario, table(*claim->scenario)));
    if (dossier.playback) all += article(about_playback(*dossier.playback, table(dossier.playback->scenario)));
  }
  return all;
}

}  // namespace invar::html
