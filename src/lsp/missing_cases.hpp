// Writes the cases that a proof by induction lacks, and fills in those whose reason is `...`.
#pragma once

#include "lsp/assessment.hpp"

namespace invar::lsp {

enum class Citations { given, left_open };

/// Edits to the file of `text.proofs[proof]`. A case that goes through by itself is `trivial`.
std::vector<Edit> missing_cases(const syntax::Text& text, const Report& report, std::size_t proof, Citations citations);

}  // namespace invar::lsp
