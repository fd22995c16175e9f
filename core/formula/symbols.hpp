#pragma once

#include <string_view>

#include "core/formula/expression.hpp"
#include "core/formula/tokens.hpp"

namespace undular {

/// The variable, the constant or the parameter that a name stands for. Throws InputError for one such as i.
Expression value_named(const Token& token);

/// One letter or a Greek one, perhaps with an index: nobody would take it for a function.
bool is_symbol_name(std::string_view name);

}  // namespace undular
