// The paragraphs of a report that say what went wrong and what to do next.
#pragma once

#include "report/page.hpp"

namespace invar {

void write_findings(Page& page, const Report& report);

}  // namespace invar
