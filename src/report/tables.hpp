// States as the book's tables.
#pragma once

#include "report/page.hpp"

namespace invar {

/// The one or two states of a failure, with what changed marked.
void write_states(Page& page, const Table& states);
void write_scenario(Page& page, const Scenario& scenario);

}  // namespace invar
