// Read and write sets as tables, and a precedence graph for Graphviz; either as JSON.
#pragma once

#include "report/page.hpp"
#include "verify/dependences.hpp"

namespace invar {

std::string to_text(const AccessListing& listing, Style style = {});
std::string to_text(const PrecedenceGraph& graph, Style style = {});
std::string to_json(const AccessListing& listing);
std::string to_json(const PrecedenceGraph& graph);

}  // namespace invar
