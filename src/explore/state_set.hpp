// The states that a search has seen, numbered in the order found. Each is packed to about a byte for each cell.
#pragma once

#include <cstdint>
#include <span>

#include "model/instance.hpp"

namespace invar {

using StateId = std::uint32_t;

class StateSet {
 public:
  /// The state's number, and whether it is new.
  std::pair<StateId, bool> insert(const State& state);
  /// `state` must have the right size already.
  void load(StateId id, State& state) const;

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t bytes() const { return bytes_.size() + 4 * starts_.size() + 8 * table_.size(); }

 private:
  struct Entry {
    std::uint32_t hash = 0;
    StateId id_plus_one = 0;
  };
  void grow();

  std::vector<std::uint8_t> bytes_;
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<Entry> table_ = std::vector<Entry>(256);
  std::vector<std::uint8_t> packed_;
};

}  // namespace invar
