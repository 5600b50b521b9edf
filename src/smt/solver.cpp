#include "smt/solver.hpp"

#include <algorithm>
#include <future>
#include <thread>
#include <utility>

#include "smt/translation.hpp"

namespace invar {

/// A Z3 solver, and what it has been told.
struct Solver::Engine {
  // The default solver starts more slowly, and can deadlock when it is stopped.
  Engine(z3::context& context, bool linear) : solver(context, z3::solver::simple()) {
    // Or Z3 would take Ctrl-C for itself, and end only the query.
    solver.set("ctrl_c", false);
    if (!linear) return;
    // The older arithmetic is faster on ours, but gives up on what is not linear.
    solver.set("arith.solver", 2U);
    solver.set("relevancy", 0U);
  }

  /// Returns a new boolean, and adds that it implies the formula.
  z3::expr switch_for(const z3::expr& formula, z3::expr_vector& into) const {
    z3::expr on(solver.ctx(), Z3_mk_fresh_const(solver.ctx(), "on", solver.ctx().bool_sort()));
    into.push_back(z3::implies(on, formula));
    return on;
  }

  z3::solver solver;
  std::unordered_map<Term, z3::expr> switches;
  std::size_t assumptions_told = 0;
  unsigned axioms_told = 0;
  std::uint64_t effort = 0;
};

struct Solver::Session {
  explicit Session(const Terms& terms) : translate(context, terms) {}

  z3::context context;
  Translation translate;
  std::map<bool, Engine> engines;
  Engine* engine = nullptr;
  // The next check. Z3 does much of its work when it is told a formula, so that too is left to the check's thread.
  z3::expr_vector lasting{context};
  z3::expr_vector passing{context};
  z3::expr_vector switched_on{context};

  [[nodiscard]] z3::check_result check() const {
    engine->solver.add(lasting);
    engine->solver.push();
    engine->solver.add(passing);
    return engine->solver.check(switched_on);
  }
};

namespace {

/// Runs the check in a thread of its own, because Z3 does not always stop when asked. Gives nothing if it had to be
/// asked, and the session must then not be used again.
template <class Session>
std::optional<z3::check_result> check_in_time(const std::shared_ptr<Session>& session, const Deadline& deadline) {
  constexpr std::chrono::milliseconds pause(10);
  constexpr int attempts_to_stop = 20;
  std::packaged_task<z3::check_result()> task([session] { return session->check(); });
  std::future<z3::check_result> result = task.get_future();
  std::thread thread(std::move(task));
  int attempts = 0;
  while (result.wait_for(pause) != std::future_status::ready) {
    if (!deadline.passed()) continue;
    if (++attempts > attempts_to_stop) {
      thread.detach();
      return std::nullopt;
    }
    Z3_solver_interrupt(session->context, session->engine->solver);
  }
  thread.join();
  if (attempts > 0) return std::nullopt;
  try {
    return result.get();
  } catch (const z3::exception&) {
    return std::nullopt;
  }
}

}  // namespace

std::uint64_t Solver::work() const {
  if (!session_) return 0;
  const z3::stats statistics = session_->engine->solver.statistics();
  for (unsigned at = 0; at < statistics.size(); ++at) {
    if (statistics.key(at) != "rlimit count") continue;
    return statistics.is_uint(at) ? statistics.uint_value(at) : static_cast<std::uint64_t>(statistics.double_value(at));
  }
  return 0;
}

Answer Solver::check(const Query& query, const Deadline& deadline) {
  if (query.formula == Term::no) return {Answer::Outcome::unsatisfiable};
  if (deadline.passed()) return {};
  if (!session_) session_ = std::make_shared<Session>(terms_);
  Session& session = *session_;
  Translation& translate = session.translate;
  const auto is_hard = [&](Term term) { return terms_[term].hard; };
  const bool linear = !is_hard(query.formula) && std::ranges::none_of(query.premises, is_hard) &&
                      std::ranges::none_of(assumed_, is_hard);
  Engine& engine = session.engines.try_emplace(linear, session.context, linear).first->second;
  session.engine = &engine;
  z3::solver& solver = engine.solver;

  std::map<unsigned, Term> terms_of_switches;
  {
    // Every handle into Z3 but the session's own is gone before the check starts, as that may be left running.
    for (z3::expr_vector* list : {&session.lasting, &session.passing, &session.switched_on}) list->resize(0);
    const auto switch_on = [&](const z3::expr& on, Term term) {
      if (terms_of_switches.emplace(on.id(), term).second) session.switched_on.push_back(on);
    };
    while (engine.assumptions_told < assumed_.size())
      session.lasting.push_back(translate(assumed_[engine.assumptions_told++]));
    for (const Term premise : query.premises) {
      if (!engine.switches.contains(premise))
        engine.switches.emplace(premise, engine.switch_for(translate(premise), session.lasting));
      switch_on(engine.switches.at(premise), premise);
    }
    const z3::expr formula = translate(query.formula);
    for (const Term wish : query.wishes) translate(wish);

    while (engine.axioms_told < translate.axioms.size())
      session.lasting.push_back(translate.axioms[static_cast<int>(engine.axioms_told++)]);
    if (std::exchange(engine.effort, query.effort) != query.effort)
      solver.set("rlimit", static_cast<unsigned>(query.effort));

    session.passing.push_back(formula);
    for (const Term wish : query.wishes) switch_on(engine.switch_for(translate(wish), session.passing), wish);
  }

  const std::optional<z3::check_result> result = check_in_time(session_, deadline);
  // A solver that was cut short is not trusted again.
  if (!result || *result == z3::unknown) {
    session_.reset();
    return {};
  }
  Answer answer;
  if (*result == z3::unsat) {
    answer.outcome = Answer::Outcome::unsatisfiable;
    for (const z3::expr& on : solver.unsat_core()) answer.core.push_back(terms_of_switches.at(on.id()));
  }
  std::optional<z3::model> model;
  if (*result == z3::sat) {
    answer.outcome = Answer::Outcome::satisfiable;
    if (!query.unknowns.empty()) model = solver.get_model();
  }
  solver.pop();
  if (model) {
    for (const Term unknown : query.unknowns) answer.values.push_back(translate.value_in(*model, unknown));
  }
  return answer;
}

}  // namespace invar
