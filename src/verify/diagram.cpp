#include "verify/diagram.hpp"

#include <fmt/format.h>

#include "explore/replay.hpp"
#include "explore/state_graph.hpp"
#include "source/text.hpp"
#include "source/wording.hpp"
#include "verify/describe.hpp"
#include "verify/problem.hpp"

namespace invar {
namespace {

/// Wraps the items into lines that keep a node compact.
void add_lines(std::vector<std::string>& lines, const std::vector<std::string>& items) {
  constexpr std::size_t width = 28;
  for (const std::string& item : items) {
    if (&item == items.data() || lines.back().size() + item.size() > width) {
      lines.push_back(item);
    } else {
      lines.back() += ", " + item;
    }
  }
}

class Drawing {
 public:
  Drawing(Problem& problem, const DiagramOptions& wanted)
      : problem_(problem),
        instance_(problem.instance),
        wanted_(wanted),
        evaluator_(instance_, problem.deadline),
        graph_(instance_, problem.program.formulas(), problem.deadline, wanted.most_states) {}

  /// Throws LimitReached, with advice, if there are too many states.
  void fill(Diagram& diagram) {
    const Run run = wanted_.scenario ? follow(*wanted_.scenario) : Run{};
    explore(run);
    const Table table = table_of(instance_, graph_.states, {});
    for (std::size_t at = 0; at < graph_.states.size(); ++at) diagram.nodes.push_back(node_for(at, table));

    std::vector<std::size_t> path;
    for (const State& state : run.states)
      diagram.nodes[path.emplace_back(graph_.add(state).value_or(0))].on_path = true;
    for (const StateGraph::Edge& edge : graph_.edges) {
      Diagram::Edge drawn{edge.from, edge.to, edge.actor ? instance_.actors[*edge.actor].name : "tick"};
      for (std::size_t at = 0; at < run.turns.size(); ++at) {
        if (edge == StateGraph::Edge{path[at], path[at + 1], run.turns[at].actor}) drawn.steps.push_back(at + 1);
      }
      diagram.edges.push_back(std::move(drawn));
    }
  }

 private:
  std::vector<std::string> violated_in(const State& state) {
    std::vector<std::string> names;
    for (const Claim& claim : problem_.program.claims) {
      if (claim.is_invariant() && !evaluator_.holds(claim.formula, state)) names.push_back(claim.name);
    }
    return names;
  }

  Run follow(const std::string& scenario) {
    const File file("scenario", decode(scenario));
    const std::vector<Request> requests = read_scenario(file, instance_, problem_.diagnostics);
    problem_.diagnostics.refuse_if_errors();
    Replay replay(instance_, problem_.deadline, [&](const State& state) { return !violated_in(state).empty(); });
    for (const Request& request : requests) {
      if (const auto refusal = replay.take(request)) {
        problem_.diagnostics.refuse(request.span,
                                    fmt::format("step {} cannot be taken: {}", replay.length() + 1, *refusal));
      }
    }
    return replay.run();
  }

  void explore(const Run& run) {
    const std::string too_many = fmt::format("there are more than {} to draw", counted(wanted_.most_states, "state"));
    const auto fits = [&](const State& state) { return graph_.add(state).has_value(); };
    const bool around_path = wanted_.scenario.has_value();
    if (!std::ranges::all_of(run.states, fits) || (!(around_path && wanted_.depth) && !graph_.add_initial_states()))
      throw LimitReached(too_many + " before any step is added; --max-states raises the limit");
    for (std::size_t depth = 0; depth != wanted_.depth && !graph_.is_complete(); ++depth) {
      const std::size_t so_far = graph_.states.size();
      if (graph_.widen()) continue;
      throw LimitReached(fmt::format("{}; `--depth {}` draws the {} nearest the {}, and --max-states raises the limit",
                                     too_many, depth, so_far, around_path ? "scenario" : "start"));
    }
    graph_.close();
  }

  /// A clock stops being counted where nothing can tell its values apart.
  bool is_at_ceiling(const std::string& column, const State& state) {
    for (CellId cell = 0; cell < std::ssize(state); ++cell) {
      const Expr& ceiling = instance_.variable_of(cell).ceiling;
      if (ceiling && instance_.name_of(cell) == column) return state[cell] == evaluator_.value(ceiling, state);
    }
    return false;
  }

  Diagram::Node node_for(std::size_t at, const Table& table) {
    const State& state = graph_.states[at];
    Diagram::Node node{
        .violated = violated_in(state), .initial = evaluator_.is_initial(state), .cut = graph_.cut.contains(at)};
    if (evaluator_.fault_at(state, {})) node.violated.emplace_back("bounds");
    bool ended = true;
    for (ActorId actor = 0; actor < std::ssize(instance_.actors); ++actor) {
      const Process& process = instance_.process_of(actor);
      ended = ended && process.points[instance_.point_of(actor, state)].location == process.end();
    }
    node.stuck = !ended && !evaluator_.holds(expr::make({.op = Op::can_move, .type = Type::boolean}), state);

    std::vector<std::string> places;
    std::vector<std::string> values;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      const std::string& name = table.columns[column].name;
      const Value& value = table.rows[at][column];
      if (value.type == Value::Type::location) {
        places.push_back(value.status.empty() ? value.text : fmt::format("{} ({})", value.text, value.status));
      } else if (table.columns[column].notable) {
        values.push_back(fmt::format("{} {} {}", name, is_at_ceiling(name, state) ? "≥" : "=", value.text));
      }
    }
    add_lines(node.lines, places);
    add_lines(node.lines, values);
    return node;
  }

  Problem& problem_;
  const Instance& instance_;
  const DiagramOptions& wanted_;
  Evaluator evaluator_;
  StateGraph graph_;
};

}  // namespace

Diagram draw(const std::vector<Input>& inputs, const DiagramOptions& wanted, const Options& options) {
  Diagram diagram;
  std::vector<Diagnostic> diagnostics = with_problem(inputs, options, [&](Problem& problem) {
    Result result = Result::proved;
    try {
      Drawing(problem, wanted).fill(diagram);
    } catch (const NotText& reason) {
      problem.diagnostics.refuse({}, fmt::format("the scenario {}", reason.what()));
    } catch (const LimitReached& limit) {
      problem.diagnostics.error({}, limit.what());
      diagram = {};
      result = Result::unknown;
    }
    diagram.heading = problem.heading();
    diagram.heading.result = result;
  });
  diagram.heading.diagnostics = std::move(diagnostics);
  return diagram;
}

}  // namespace invar
