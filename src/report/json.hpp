// Results for programs: one JSON object, whose keys docs/commands.md describes.
#pragma once

#include "verify/listing.hpp"
#include "verify/playback.hpp"

namespace invar {

std::string to_json(const Report& report);
std::string to_json(const Listing& listing);
std::string to_json(const Playback& playback);

}  // namespace invar
