// A state diagram for Graphviz.
#pragma once

#include "verify/diagram.hpp"

namespace invar {

std::string to_dot(const Diagram& diagram);

/// Runs `dot` on the text. Nothing if it is not installed, or fails.
std::optional<std::string> to_svg(const std::string& dot);

}  // namespace invar
