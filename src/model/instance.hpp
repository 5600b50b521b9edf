// A system with values for its constants: the members of each family, and the cells that make up a state.
#pragma once

#include <map>

#include "model/system.hpp"
#include "source/diagnostics.hpp"

namespace invar {

using CellId = int;
using ActorId = int;
/// The value of each cell. A boolean is 0 or 1.
using State = std::vector<Integer>;
using Settings = std::map<std::string, Integer>;

/// Consecutive indices.
struct Extent {
  Integer first;
  int count = 1;

  [[nodiscard]] Integer last() const { return first + (count - 1); }
  /// -1 if the index is outside.
  [[nodiscard]] int offset_of(Integer index) const {
    const std::int64_t offset = (index - first).word();
    return offset >= 0 && offset < count ? static_cast<int>(offset) : -1;
  }
};

/// Where a variable's cells are: member by member, and within that element by element.
struct Layout {
  CellId first = 0;
  Extent members;
  Extent elements;

  [[nodiscard]] CellId cell(int member, int element = 0) const { return first + member * elements.count + element; }
};

struct Cell {
  VariableId variable = 0;
  std::optional<ActorId> owner;
  int element = 0;
};

/// A single process, or one member of a family.
struct Actor {
  ProcessId process = 0;
  Integer member;
  CellId control = 0;
  std::string name;
};

class Instance {
 public:
  /// Throws Refused if the constants do not fit the system, which must outlive the instance.
  Instance(const System& of, const Settings& settings, Diagnostics& diagnostics);

  const System& system;
  std::vector<Integer> constants;
  std::vector<Actor> actors;
  std::vector<Layout> layouts;  ///< By variable.
  std::vector<Cell> cells;

  [[nodiscard]] const Extent& members(ProcessId process) const {
    return layouts[system.processes[process].control].members;
  }
  [[nodiscard]] ActorId first_actor(ProcessId process) const { return first_actor_[process]; }
  [[nodiscard]] const Process& process_of(ActorId actor) const { return system.processes[actors[actor].process]; }
  [[nodiscard]] const Variable& variable_of(CellId cell) const { return system.variables[cells[cell].variable]; }
  [[nodiscard]] PointId point_of(ActorId actor, const State& state) const {
    return static_cast<PointId>(state[actors[actor].control].word());
  }
  [[nodiscard]] const Location& location_of(ActorId actor, const State& state) const {
    return process_of(actor).location_of(point_of(actor, state));
  }
  /// As a formula would name it.
  [[nodiscard]] std::string name_of(CellId cell) const;
  /// The range of initial values, as expressions that may use the owner's index.
  [[nodiscard]] const Range& initial_of(CellId cell) const;

 private:
  void lay_out(Diagnostics& diagnostics);

  std::vector<ActorId> first_actor_;
};

}  // namespace invar
