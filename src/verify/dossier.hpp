// All that a page shows, as plain data: a Report, and beside it the algorithm and its states.
#pragma once

#include "verify/evidence.hpp"
#include "verify/listing.hpp"
#include "verify/playback.hpp"
#include "verify/printout.hpp"
#include "verify/sketch.hpp"

namespace invar {

struct Dossier {
  /// A scenario, and where it is drawn.
  struct Tour {
    std::optional<std::size_t> claim;  ///< Whose it is, if not the playback's.
    std::optional<std::size_t> sketch;
    std::vector<std::size_t> path;
  };

  Report report;                   ///< Without claims, for `show` and `run`.
  std::vector<Evidence> evidence;  ///< For each claim.
  std::optional<Playback> playback;
  std::vector<std::string> files;
  MemoryOptions memory;
  Printout algorithm;
  std::vector<Listing::Entry> transitions;
  /// More than one only if the scenarios are of different instances, or of different readings.
  std::vector<Sketch> sketches;
  std::vector<Tour> tours;
};

/// As `check` and `prove`, with the evidence.
Dossier check_dossier(const std::vector<Input>& inputs, const Options& options = {});
Dossier prove_dossier(const std::vector<Input>& inputs, const Options& options = {});

/// As `play` if a scenario is wanted, and otherwise as `list`.
Dossier show_dossier(const std::vector<Input>& inputs, const DiagramOptions& wanted, const Options& options = {});

}  // namespace invar
