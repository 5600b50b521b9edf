// `check` and `prove` for every value of some constants.
#pragma once

#include "verify/inquiry.hpp"

namespace invar {

/// A claim is proved only by an argument for all the values, and fails only on a concrete instance: the smallest.
Report settle_for_every_size(const std::vector<Input>& inputs, const Options& options, Mode mode);

}  // namespace invar
