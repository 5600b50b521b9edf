// The two archives that platforms take. Neither compresses, so neither needs a library, and both leave out the time,
// so that the same files give the same bytes.
#pragma once

#include "grade/files.hpp"

namespace invar::grade {

std::string to_zip(const Entries& entries);
/// Throws NotWritten if a name is too long for the format.
std::string to_tar(const Entries& entries);

}  // namespace invar::grade
