// What `invar show` lists.
#pragma once

#include "verify/verify.hpp"

namespace invar {

struct Listing {
  struct Entry {
    std::string name;
    std::string process;  ///< Empty for `tick`.
    std::string from;
    std::string to;
    std::optional<Place> place;
    std::string statement;
    bool critical = false;  ///< It starts at a critical location.
  };
  Report heading;
  std::vector<Entry> transitions;
};

std::vector<Listing::Entry> transitions_of(const System& system);

Listing list(const std::vector<Input>& inputs, const Options& options);

}  // namespace invar
