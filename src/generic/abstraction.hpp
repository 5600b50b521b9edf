// One query about a system whose constants are unknown, as a formula without quantifiers or functions.
//
// Each cell that is read becomes a variable, and each quantifier or sum a variable tied to a few instances of its
// body. Every real state extends to a model of the result, so "unsatisfiable" holds for all sizes; "satisfiable" says
// nothing. docs/every-n.md justifies the axioms.
#pragma once

#include <deque>
#include <set>

#include "logic/terms.hpp"
#include "model/budget.hpp"
#include "model/system.hpp"

namespace invar {

using Bindings = std::map<Slot, Term>;

/// A state, as the changes that lead to it from the first.
struct Moment {
  const Moment* before = nullptr;
  VariableId variable = 0;
  std::vector<Term> indices;
  Term value = Term::no;
  /// In place of one cell's change: this, for all members at once.
  const ForEach* each = nullptr;
  Bindings bindings;
};

struct Context {
  const Moment* now = nullptr;  ///< Null for the first state.
  Bindings bindings;
  const Moment* next = nullptr;  ///< For primed variables.

  auto operator<=>(const Context&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0 of `<=>`.
};

/// One way through a step.
struct Way {
  Term condition = Term::yes;
  Context context;
  std::optional<PointId> point;
};

struct Ways {
  std::vector<Way> ways;
  std::vector<Term> faults;
};

class Abstraction {
 public:
  /// Which truth values of a formula the query depends on.
  enum class Sign { positive, negative, both };

  /// With `initial`, the first state is an initial one.
  Abstraction(const System& system, Terms& terms, std::vector<Term> constants, bool initial, Deadline deadline);

  /// These throw LimitReached, naming the construct, on what is outside the fragment.
  Term value(const Expr& e, const Context& context, Sign sign = Sign::both);
  /// The formula is defined and true.
  Term holds(const Expr& formula, const Context& context, Sign sign);
  /// Binds `self` to some member of the process. The way's condition says that it is one.
  Way any_member(std::optional<ProcessId> process);
  Ways take(const Step& step, const Action& action, const Way& start);
  /// All that ties the variables made so far to their meaning. `thorough` instantiates at more indices.
  Term axioms(bool thorough);

 private:
  struct Quantifier {
    Expr formula;
    Context context;
    Term variable = Term::no;
    bool is_universal = false;  ///< It has been used so that it must hold at every index.
    bool has_witness = false;
    std::size_t instances = 0;
  };

  // abstraction.cpp
  Term connective(const ExprNode& e, const Context& context, Sign sign);
  Term divided(Op op, Term a, Term b);
  Term read(VariableId variable, const std::vector<Term>& indices, const Moment* moment);
  Term first_value(VariableId variable, const std::vector<Term>& indices);
  std::vector<Term> indices_of(const ExprNode& e, const Context& context);
  Term is_inside(const Range& range, Term index, const Context& context);
  Term new_index();
  void note_index(Term index);

  // instances.cpp
  Term quantified(const Expr& e, const Context& context, Sign sign);
  Term instance(const Quantifier& quantifier, Term index, bool as_witness);
  void instantiate();
  void instantiate_standstills();
  Term total_of(const Quantifier& sum);
  std::vector<Term> rest_of(ProcessId process, const Moment* moment);
  Term rest_of(const Quantifier& sum, Term size);
  std::vector<Term> firsts(const std::vector<Term>& indices, const Range& range, const Context& context, Term& others);

  // ways.cpp
  void run(std::span<const Command> action, Way way, Ways& done, std::vector<Way>& onward);
  std::vector<Way> run(const Command& command, Way way, Ways& done);
  std::vector<Way> select(const Select& select, Way way, Ways& done);
  void insist(const Expr& condition, Way& way, Ways& done);
  void store(const Expr& target, Term stored, Way& way);
  Term read_through(const Moment& moment, VariableId variable, const std::vector<Term>& indices);
  Term can_move(const Context& context, Sign sign);
  Term is_able(ProcessId process, Term member, const Moment* moment);
  Expr defined(const Expr& e);

  const System& system_;
  Terms& terms_;
  std::vector<Term> constants_;
  bool initial_;
  bool thorough_ = false;
  Deadline deadline_;
  std::uint64_t work_ = 0;
  std::vector<Term> axioms_;
  std::deque<Moment> moments_;
  std::map<Expr, Expr> definedness_;
  std::map<VariableId, std::map<std::vector<Term>, Term>> cells_;
  std::map<std::tuple<Op, Term, Term>, Term> quotients_;

  std::vector<Term> indices_;  ///< In the order met.
  std::size_t usable_ = 0;     ///< How many of them quantifiers are instantiated at.
  std::vector<Term> named_;    ///< Those of the query itself, which include every index that the step writes at.
  std::map<ProcessId, std::set<Term>> members_;
  std::deque<Quantifier> quantifiers_;
  std::map<std::pair<Expr, Context>, std::size_t> known_quantifiers_;

  /// For each state where the query needs nobody to be able to move: its variable, and the instances made so far.
  std::map<const Moment*, std::pair<Term, std::size_t>> standstills_;
  std::map<ProcessId, std::vector<Term>> counted_;
  std::map<std::pair<ProcessId, const Moment*>, std::vector<Term>> rest_counts_;
  std::map<std::pair<Expr, Context>, Term> rest_sums_;
};

/// Whether the action assigns to the variable, or moves with it.
bool writes(const Action& action, VariableId variable);

}  // namespace invar
