// A model for Spin, with the same states and steps as the system, and with its claims.
#pragma once

#include "verify/verify.hpp"

namespace invar {

struct PromelaModel {
  std::string text;  ///< Empty if there is an error.
  std::vector<Diagnostic> diagnostics;
};

/// What Promela cannot express is an error. The model's first comment says how to run it.
PromelaModel to_promela(const std::vector<Input>& inputs, const Options& options = {});

}  // namespace invar
