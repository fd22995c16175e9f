#pragma once

#include <string_view>

#include "app/arguments.hpp"
#include "core/problem/input_error.hpp"
#include "core/problem/scenario.hpp"

namespace undular {

/// Prints "undular: MESSAGE" on standard error.
void tell(std::string_view message);

/// Writes to standard output. Throws WriteError if that fails.
void print_output(std::string_view text);

/// The mistakes with the flag that each came from, a caret under its position, and its remedy as a flag.
InputError for_terminal(const InputError& error, const Scenario& scenario, const Arguments& arguments);

}  // namespace undular
