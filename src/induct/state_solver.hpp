// Asks the solver about the states of an instance that meet the built-in facts.
#pragma once

#include "induct/locality.hpp"
#include "logic/census.hpp"
#include "smt/solver.hpp"

namespace invar {

struct Finding {
  Answer::Outcome outcome = Answer::Outcome::undecided;
  std::vector<Term> core;
  State state;
  std::vector<Integer> choices;

  [[nodiscard]] bool is_impossible() const { return outcome == Answer::Outcome::unsatisfiable; }
  [[nodiscard]] bool is_possible() const { return outcome == Answer::Outcome::satisfiable; }
};

class StateSolver {
 public:
  enum class Size { any, small };

  explicit StateSolver(Encoding& encoding);

  /// Looks for a state that satisfies the query, and for values of its `unknowns`. A small one has few processes away
  /// from their start, and numbers near 0.
  Finding find(const Query& asked, const Deadline& deadline, Size size = Size::any);
  void assume(Term formula);

 private:
  void shrink(Query query, Answer& best, const Deadline& deadline);
  Term wish_for(std::size_t at, int relaxed);
  bool learn_overlooked_facts(const State& state, const Deadline& deadline);

  Encoding& encoding_;
  Census census_;
  Solver solver_;
  Locality locality_{encoding_.terms, solver_};
  std::vector<Term> variables_;  ///< The cells, and then the counts.
  bool names_the_counted_ = false;
  std::vector<Expr> withheld_;
  State start_;
};

}  // namespace invar
