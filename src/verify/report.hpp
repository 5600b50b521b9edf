// The Report is public, and so is declared under include/.
#pragma once

#include <invar/report.hpp>

#include "source/diagnostics.hpp"
