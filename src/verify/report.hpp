// What a run of invar found, as plain data that refers to nothing else.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/diagnostics.hpp"

namespace invar {

struct Value {
  enum class Type { integer, boolean, location };
  Type type = Type::integer;
  std::string text;
  std::string status;  ///< Of a process that is waiting: "blocked on mutex".

  bool operator==(const Value&) const = default;
};

/// Some states, with a column for each process and each value.
struct Table {
  struct Column {
    std::string name;
    bool notable = true;   ///< Worth the room in a table for people.
    bool derived = false;  ///< Part of a formula, not of the state.
  };
  std::vector<Column> columns;
  std::vector<std::vector<Value>> rows;
  std::vector<std::string> omissions;  ///< About the processes that are not notable: "18 more of p are at p1".
};

/// The part of a formula that is false.
struct Blame {
  std::string part;  ///< Empty if it is the whole formula.
  std::vector<std::pair<std::string, std::string>> indices;
  std::string fault;  ///< If the formula has no value there.
};

struct Failure {
  enum class Kind {
    initial,
    step,
    consequence,  ///< `proof from`.
    missing_case,
    have,
    not_impossible,
    start,
    enabled,
    negative_rank,
    stage,
  };
  /// What would mend a script's case.
  enum class Remedy { unknown, no_citation, citation, new_invariant };

  Kind kind = Kind::step;
  std::string name;  ///< `p2 to p3`, `initial`, `from`, `start` or `enabled`.
  std::string process;
  bool in_family = false;
  std::optional<Place> statement;
  std::string statement_text;
  std::optional<Place> argument;  ///< The script's line.
  std::string goal;               ///< The `have` that fails.
  Table states;                   ///< Before and after; one row if there is no step; none if nothing defeats the case.
  Blame blame;
  Remedy remedy = Remedy::unknown;
  std::vector<std::string> helpful;  ///< The claims to cite, if hints were asked for.
  bool mirrored = false;             ///< The case came from `by symmetry`.
  std::string mirrors;               ///< The claim with an earlier failure of which this is the mirror image.
};

struct Scenario {
  struct Step {
    std::string process;  ///< Empty for `tick`.
    std::string from;
    std::string to;
    std::string name;  ///< As `invar run --scenario` takes it.
    std::string statement;
  };
  std::vector<Step> steps;
  Table states;  ///< One more than there are steps.
  /// The state to which a run that violates a property returns for ever; the last, if it stops there.
  std::optional<std::size_t> loop_from;
};

enum class Verdict { proved, conditional, assumed, not_inductive, rejected, refuted, unknown };

struct ClaimReport {
  enum class Kind { invariant, assumption, reachable, property, bounds };

  std::string name;
  std::string formula;
  Kind kind = Kind::invariant;
  bool is_named = true;  ///< If not, its name is its formula as typed.
  std::optional<Place> place;
  Verdict verdict = Verdict::unknown;
  bool holds = false;  ///< Known to be true, whatever the verdict.
  std::vector<std::string> depends_on;
  std::vector<Failure> failures;
  /// Under `--all`, the smallest instance in which it fails.
  std::vector<std::pair<std::string, std::string>> constants;
  std::optional<Scenario> scenario;
  Blame blame;                 ///< In the scenario's last state.
  std::optional<Place> fault;  ///< Where `bounds` is violated.
  std::string reason;          ///< Why it is unknown, how a search settled it, or what a property's scenario shows.
};

enum class Result { proved, not_proved, unknown, error };

struct Report {
  std::string title;
  std::size_t transitions = 0;
  std::vector<std::pair<std::string, std::string>> constants;
  std::vector<ClaimReport> claims;
  std::vector<Diagnostic> diagnostics;
  /// Invariants that invar found. With them, every claim that `holds` is inductive.
  std::vector<std::string> lemmas;
  bool lemmas_suffice = false;
  std::size_t states_searched = 0;
  Result result = Result::error;
  std::vector<std::string> every;  ///< The constants for all of whose values the verdicts hold.
};

/// As the report and the JSON spell them.
std::string_view name_of(Verdict verdict);
std::string_view name_of(Result result);

}  // namespace invar
