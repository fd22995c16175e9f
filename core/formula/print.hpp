#pragma once

#include <string>
#include <string_view>

#include "core/formula/expression.hpp"

namespace undular {

/// The plain symbol of a binary operation, such as `*` or `<=`.
std::string_view operator_symbol(Operation operation);

std::string plain_formula(const Expression& node);
std::string html_formula(const Expression& node);

}  // namespace undular
