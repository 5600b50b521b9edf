// A grader that needs nothing of the machine but a Linux kernel and `sh`: this program, the libraries and the loader
// that it is running with, and the assignment without its solutions.
#pragma once

#include "grade/assignment.hpp"
#include "grade/files.hpp"

namespace invar::grade {

/// The names all start with `prefix`. `sh PREFIXgrade FOLDER OPTION…` then does what `invar grade` does.
Entries bundle(const Assignment& assignment, const std::string& prefix);

}  // namespace invar::grade
