#include "explore/state_set.hpp"

#include <cstring>
#include <utility>

namespace invar {

std::pair<StateId, bool> StateSet::insert(const State& state) {
  constexpr std::size_t longest_value = 10;
  packed_.resize(state.size() * longest_value + sizeof(std::uint64_t));
  std::uint8_t* out = packed_.data();
  for (const Integer value : state) {
    // The sign goes in the lowest bit, and then seven bits go in each byte.
    const auto word = static_cast<std::uint64_t>(value.word());
    std::uint64_t rest = value.word() < 0 ? ~(word << 1U) : word << 1U;
    for (; rest >= 0x80; rest >>= 7U) *out++ = static_cast<std::uint8_t>(rest | 0x80U);
    *out++ = static_cast<std::uint8_t>(rest);
  }
  const auto length = static_cast<std::size_t>(out - packed_.data());
  std::memset(out, 0, sizeof(std::uint64_t));
  std::uint64_t mixed = 0;
  for (std::size_t at = 0; at < length; at += sizeof(std::uint64_t)) {
    std::uint64_t chunk = 0;
    std::memcpy(&chunk, &packed_[at], sizeof chunk);
    mixed = (mixed ^ chunk) * 0x9E3779B97F4A7C15U;
    mixed ^= mixed >> 32U;
  }
  const auto hash = static_cast<std::uint32_t>((mixed * 0x9E3779B97F4A7C15U) >> 32U);

  const std::size_t mask = table_.size() - 1;
  std::size_t slot = hash & mask;
  for (; table_[slot].id_plus_one != 0; slot = (slot + 1) & mask) {
    const StateId id = table_[slot].id_plus_one - 1;
    if (table_[slot].hash == hash && starts_[id + 1] - starts_[id] == length &&
        std::equal(packed_.data(), out, bytes_.data() + starts_[id])) {
      return {id, false};
    }
  }
  const auto id = static_cast<StateId>(size());
  table_[slot] = {hash, id + 1};
  bytes_.insert(bytes_.end(), packed_.data(), out);
  starts_.push_back(static_cast<std::uint32_t>(bytes_.size()));
  if (size() * 4 > table_.size() * 3) grow();
  return {id, true};
}

void StateSet::grow() {
  const std::vector<Entry> old = std::exchange(table_, std::vector<Entry>(table_.size() * 2));
  const std::size_t mask = table_.size() - 1;
  for (const Entry& entry : old) {
    if (entry.id_plus_one == 0) continue;
    std::size_t slot = entry.hash & mask;
    while (table_[slot].id_plus_one != 0) slot = (slot + 1) & mask;
    table_[slot] = entry;
  }
}

void StateSet::load(StateId id, State& state) const {
  const std::uint8_t* in = bytes_.data() + starts_[id];
  for (Integer& value : state) {
    std::uint64_t rest = 0;
    unsigned shift = 0;
    for (; *in >= 0x80; shift += 7) rest |= std::uint64_t{*in++ & 0x7FU} << shift;
    rest |= std::uint64_t{*in++} << shift;
    value = Integer::from_word(static_cast<std::int64_t>((rest & 1U) != 0 ? ~(rest >> 1U) : rest >> 1U));
  }
}

}  // namespace invar
