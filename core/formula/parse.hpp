#pragma once

#include <string_view>

#include "core/formula/expression.hpp"

namespace undular {

/// The syntax tree of a formula in any of the notations in docs/formulas.md. Throws InputError.
Expression parse_formula(std::string_view text);

}  // namespace undular
