// What each platform takes as its autograder.
#pragma once

#include "grade/assignment.hpp"
#include "grade/files.hpp"

namespace invar::grade {

inline const std::vector<std::string> platforms = {"gradescope", "prairielearn", "autolab", "github"};

struct Pack {
  Entries files;
  std::string next;  ///< What the teacher does with them.
};

/// The platform is one of those above.
Pack pack(const Assignment& assignment, std::string_view platform);

}  // namespace invar::grade
