#include <fmt/format.h>
#include <set>

#include "report/html_parts.hpp"
#include "source/wording.hpp"

namespace invar::html {
namespace {

struct Sign {
  std::string_view name;
  std::string_view symbol;
  std::string_view meaning;
};

Sign sign_of(Case::Status status) {
  switch (status) {
    case Case::Status::holds: return {"holds", "✓", "goes through"};
    case Case::Status::plain: return {"plain", "·", "goes through trivially"};
    case Case::Status::with_lemmas: return {"with-lemmas", "+", "goes through with the invariants found"};
    case Case::Status::conditional: return {"conditional", "~", "rests on a claim that is not proved"};
    case Case::Status::searched: return {"searched", "○", "not shown by induction; the search settles the claim"};
    case Case::Status::missing: return {"missing", "□", "the script has no case for it"};
    case Case::Status::fails: return {"fails", "✗", "fails"};
    default: return {"undecided", "?", "not decided"};
  }
}

class Grid {
 public:
  explicit Grid(const Dossier& dossier) : dossier_(dossier), transitions_(dossier.transitions) {}

  Markup write() {
    Markup rows;
    for (std::size_t claim = 0; claim < dossier_.evidence.size(); ++claim) {
      const Markup cells = dossier_.evidence[claim].cases.empty() ? other_failures(claim) : cases(claim);
      if (!cells.empty()) rows += Tag("tr")(Tag("th").set("scope", "row")(dossier_.report.claims[claim].name), cells);
    }
    if (rows.empty()) return rows;
    return Markup::of(scrolling("Claims against transitions", Tag("table", "grid")(heading(), Tag("tbody")(rows))),
                      legend());
  }

 private:
  [[nodiscard]] Markup heading() const {
    Markup processes =
        Markup::of(Tag("td").set("rowspan", 2)(), Tag("th").set("scope", "col").set("rowspan", 2)("initial"));
    for (auto first = transitions_.begin(); first != transitions_.end();) {
      const auto end = std::find_if(first, transitions_.end(),
                                    [&](const Listing::Entry& entry) { return entry.process != first->process; });
      processes += Tag("th", "process").set("colspan", end - first)(first->process);
      first = end;
    }
    Markup steps;
    for (const Listing::Entry& entry : transitions_) {
      Tag cell("th");
      cell.set("scope", "col").set("aria-label", entry.name).set("title", entry.name + ": " + entry.statement);
      steps += entry.process.empty() ? cell(entry.name) : cell(entry.from, Tag("span", "to")(entry.to));
    }
    return Tag("thead")(Tag("tr")(processes), Tag("tr")(steps));
  }

  Markup cases(std::size_t claim) {
    const Evidence& evidence = dossier_.evidence[claim];
    Markup cells;
    for (std::size_t at = 0; at < evidence.cases.size(); ++at) {
      const Case& one = evidence.cases[at];
      const Sign sign = sign_of(one.status);
      const std::string name = at == 0 ? "initial" : transitions_[at - 1].name;
      const auto failure = std::ranges::find(evidence.failures, name, &Failure::name);
      const std::string meaning =
          one.depends_on.empty() ? std::string(sign.meaning) : "rests on " + listed(one.depends_on);
      Tag cell("td", sign.name);
      cell.set("title", meaning);
      cells += failure == evidence.failures.end() ? cell(sign.symbol)
                                                  : cell(link(claim, failure - evidence.failures.begin())(sign.symbol));
      used_.insert(one.status);
    }
    return cells;
  }

  /// A proof from other claims, or by ranking, has no case for each transition.
  Markup other_failures(std::size_t claim) {
    const std::vector<Failure>& failures = dossier_.evidence[claim].failures;
    if (failures.empty()) return {};
    Markup links;
    for (std::size_t at = 0; at < failures.size(); ++at) links += link(claim, at)("✗ ", failures[at].name);
    used_.insert(Case::Status::fails);
    return Tag("td", "fails others").set("colspan", transitions_.size() + 1)(links);
  }

  [[nodiscard]] Tag link(std::size_t claim, std::size_t failure) const {
    return Tag("a")
        .set("href", "#" + id_of_failure(claim, failure))
        .set("aria-label", headline(dossier_.report.claims[claim], dossier_.evidence[claim].failures[failure]));
  }

  [[nodiscard]] Markup legend() const {
    Markup items;
    for (const Case::Status status : used_) {
      const Sign sign = sign_of(status);
      items += Tag("li")(Tag("span", sign.name)(sign.symbol), " ", sign.meaning,
                         status >= Case::Status::missing ? "; choose it to see why" : "");
    }
    return Tag("ul", "legend")(items);
  }

  const Dossier& dossier_;
  const std::vector<Listing::Entry>& transitions_;
  std::set<Case::Status> used_;
};

}  // namespace

Markup grid_in(const Dossier& dossier) { return Grid(dossier).write(); }

}  // namespace invar::html
