// An explanation as prose, as a script that `check` reads, and as JSON.
#pragma once

#include "report/document.hpp"
#include "verify/explanation.hpp"

namespace invar {

Document to_prose(const Explanation& explanation);

enum class Reasons { given, left_open };
std::string to_script(const Explanation& explanation, Reasons reasons, Style style = {});

/// The JSON of `check` with the key `proofs` added, and `script` if that is not empty.
std::string to_json(const Explanation& explanation, const std::string& script);

}  // namespace invar
