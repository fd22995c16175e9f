#pragma once

#include <string>

#include "core/problem/problem.hpp"
#include "core/solver/solve.hpp"

namespace undular {

/// What `undular solve --json` writes, ending in a line break. Whatever is unknown or not finite is null.
std::string summary_json(const Problem& problem, const Summary& summary);

}  // namespace undular
