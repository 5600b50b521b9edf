#include "explore/fair_cycles.hpp"

#include <deque>
#include <set>
#include <unordered_map>

namespace invar {

using Edge = Graph::Edge;

/// Tarjan's algorithm, with a stack of its own because a path can be as long as the graph.
FairCycles::FairCycles(const Graph& graph, const std::vector<bool>& avoided)
    : graph_(graph), component_(graph.size(), none) {
  struct Visit {
    StateId state;
    std::uint32_t edges_seen;
    std::uint32_t height;  ///< Of `open`, when it was entered.
  };
  std::vector<std::uint32_t> low(graph.size(), none);
  std::vector<StateId> open;
  std::vector<Visit> path;
  const auto enter = [&](StateId id) {
    if (low[id] != none || avoided[id] || !graph.is_expanded(id)) return false;
    low[id] = static_cast<std::uint32_t>(open.size());
    path.push_back({id, 0, low[id]});
    open.push_back(id);
    return true;
  };
  for (StateId root = 0; root < graph.size(); ++root) {
    for (enter(root); !path.empty();) {
      const auto [id, edges_seen, height] = path.back();
      if (edges_seen < graph.edges_of(id).size()) {
        const StateId next = graph.edges_of(id)[edges_seen].to;
        if (enter(next)) continue;
        if (component_[next] == none) low[id] = std::min(low[id], low[next]);
        ++path.back().edges_seen;
        continue;
      }
      path.pop_back();
      if (low[id] != height) continue;
      close_component(std::span(open).subspan(height));
      open.resize(height);
    }
  }
}

bool FairCycles::is_obliged(Graph::Mover mover, StateId id) const {
  return std::ranges::any_of(graph_.edges_of(id), [&](const Edge& edge) { return edge.mover == mover && edge.forced; });
}

void FairCycles::close_component(std::span<const StateId> members) {
  const auto number = static_cast<std::uint32_t>(fair_.size());
  for (const StateId id : members) component_[id] = number;
  const auto is_content = [&](const Edge& owed) {
    return !owed.forced || std::ranges::any_of(members, [&](StateId id) {
      const auto stays = [&](const Edge& edge) {
        return edge.mover == owed.mover && !edge.spurious && component_[edge.to] == number;
      };
      return !is_obliged(owed.mover, id) || std::ranges::any_of(graph_.edges_of(id), stays);
    });
  };
  fair_.push_back(std::ranges::all_of(graph_.edges_of(members.front()), is_content));
}

/// A shortest way inside the component whose last edge passes the test.
std::vector<Edge> FairCycles::way_to(StateId from, const std::function<bool(const Edge&)>& arrives) const {
  std::unordered_map<StateId, std::pair<StateId, Edge>> parents;
  for (std::deque waiting = {from}; !waiting.empty(); waiting.pop_front()) {
    for (const Edge& edge : graph_.edges_of(waiting.front())) {
      if (component_[edge.to] != component_[from]) continue;
      if (!arrives(edge)) {
        if (edge.to != from && parents.try_emplace(edge.to, waiting.front(), edge).second) waiting.push_back(edge.to);
        continue;
      }
      std::vector<Edge> way = {edge};
      for (StateId at = waiting.front(); at != from; at = parents.at(at).first) way.push_back(parents.at(at).second);
      std::ranges::reverse(way);
      return way;
    }
  }
  throw InternalError("a fair cycle cannot be followed");
}

std::vector<Edge> FairCycles::loop_from(StateId start) const {
  std::set<Graph::Mover> owed;
  for (const Edge& edge : graph_.edges_of(start)) {
    if (edge.forced) owed.insert(edge.mover);
  }
  const auto settles = [&](const Edge& edge, Graph::Mover mover) {
    return (edge.mover == mover && !edge.spurious) || !is_obliged(mover, edge.to);
  };
  const auto helps = [&](const Edge& edge) {
    return owed.empty() ? edge.to == start
                        : std::ranges::any_of(owed, [&](Graph::Mover mover) { return settles(edge, mover); });
  };
  std::vector<Edge> loop;
  for (StateId at = start; !owed.empty() || at != start; at = loop.back().to) {
    for (const Edge& edge : way_to(at, helps)) loop.push_back(edge);
    std::erase_if(owed, [&](Graph::Mover mover) { return settles(loop.back(), mover); });
  }
  return loop;
}

}  // namespace invar
