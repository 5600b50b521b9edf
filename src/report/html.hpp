// `--format html`: one page that needs no other file.
#pragma once

#include "verify/dossier.hpp"

namespace invar {

std::string to_html(const Dossier& dossier);

}  // namespace invar
