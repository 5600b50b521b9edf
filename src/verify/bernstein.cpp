// Read and write sets, from the text: every branch of a statement counts.
#include <set>

#include "model/evaluator.hpp"
#include "source/text.hpp"
#include "verify/dependences.hpp"
#include "verify/statements.hpp"

namespace invar {
namespace {

/// One cell, or all the elements of an array.
struct Cells {
  CellId first = 0;
  int count = 1;

  auto operator<=>(const Cells&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the 0 of `<=>`.
};

class Sets {
 public:
  Sets(const Instance& instance, const Statements::Entry& statement) : instance_(instance), evaluator_(instance, {}) {
    evaluator_.bind(self_slot, instance.actors[statement.actor].member);
    const Process& process = instance.process_of(statement.actor);
    for (const PointId point : process.points_at(statement.location, statement.location)) {
      for (const StepId step : process.points[point].steps)
        for_each_command(instance.system.steps[step].action, [&](const Command& command) { collect(command); });
    }
  }

  std::set<Cells> reads;
  std::set<Cells> writes;

 private:
  void collect(const Command& command) {
    const bool assigns = std::holds_alternative<Assign>(command) || std::holds_alternative<AssignAny>(command);
    std::vector<Expr> parts = expressions_of(command);
    if (assigns) {
      const Expr target = parts.front();
      add(target, writes);
      parts.erase(parts.begin());
      parts.insert(parts.end(), target->operands.begin(), target->operands.end());
    }
    for (const Expr& part : parts) for_each_part(part, [&](const Expr& e) { add(e, reads); });
  }

  /// The first offset that the index may mean, and how many.
  std::pair<int, int> offsets_of(const Extent& extent, const Expr& index) {
    const bool is_fixed = index && !index->reads_state && (index->free.empty() || index->free.back() == self_slot) &&
                          !evaluator_.fault_in(index, {});
    const int offset = is_fixed ? extent.offset_of(evaluator_.value(index, {})) : -1;
    return offset < 0 ? std::pair(0, extent.count) : std::pair(offset, 1);
  }

  void add(const Expr& e, std::set<Cells>& set) {
    if (e->op != Op::read) return;
    const Variable& variable = instance_.system.variables[e->id];
    if (variable.role != Variable::Role::plain) return;
    const Layout& layout = instance_.layouts[e->id];
    const auto [first, members] = offsets_of(layout.members, variable.owner ? e->operands.front() : nullptr);
    const auto [element, count] = offsets_of(layout.elements, variable.elements ? e->operands.back() : nullptr);
    for (int member = first; count > 0 && member < first + members; ++member)
      set.insert({layout.cell(member, element), count});
  }

  const Instance& instance_;
  Evaluator evaluator_;
};

std::vector<std::string> names_of(const Instance& instance, const std::set<Cells>& set) {
  std::vector<std::string> names;
  for (const Cells& cells : set) {
    const std::string name = instance.name_of(cells.first);
    names.push_back(cells.count == 1 ? name : name.substr(0, name.rfind('[')) + "[*]");
  }
  return names;
}

void add_overlaps(const std::set<Cells>& some, const std::set<Cells>& others, std::set<Cells>& overlaps) {
  for (const Cells& a : some) {
    for (const Cells& b : others) {
      if (a.first < b.first + b.count && b.first < a.first + a.count) overlaps.insert(a.count < b.count ? a : b);
    }
  }
}

}  // namespace

AccessListing list_accesses(const std::vector<Input>& inputs, Options options) {
  options.memory = {};
  AccessListing listing;
  std::vector<Diagnostic> diagnostics = with_problem(inputs, options, [&](Problem& problem) {
    const Instance& instance = problem.instance;
    const Statements statements(problem, 2);
    std::vector<Sets> sets;
    for (const Statements::Entry& entry : statements.all) {
      const Sets& own = sets.emplace_back(instance, entry);
      listing.statements.push_back(
          {entry.name, printable(entry.span.text()), names_of(instance, own.reads), names_of(instance, own.writes)});
    }
    for (std::size_t a = 0; a < sets.size(); ++a) {
      for (std::size_t b = a + 1; b < sets.size(); ++b) {
        std::set<Cells> overlaps;
        add_overlaps(sets[a].reads, sets[b].writes, overlaps);
        add_overlaps(sets[a].writes, sets[b].reads, overlaps);
        add_overlaps(sets[a].writes, sets[b].writes, overlaps);
        if (!overlaps.empty()) listing.conflicts.push_back({a, b, names_of(instance, overlaps)});
      }
    }
    listing.heading = problem.heading();
    listing.heading.result = Result::proved;
  });
  listing.heading.diagnostics = std::move(diagnostics);
  return listing;
}

}  // namespace invar
