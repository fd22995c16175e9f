#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/problem/interval.hpp"
#include "core/problem/scenario.hpp"

namespace undular {

/// Brings `scenario.parameters` in step with its formula and its exact solution: unknown names are added
/// with the value 1, unused ones are dropped, and the rest keep their values and their order. While either
/// text cannot be read nothing is dropped. Returns the names that were added.
std::vector<std::string> update_parameters(Scenario& scenario);

/// The name by which a formula knows a parameter: `alpha` for α, and `x0` for x₀.
std::string parameter_name(std::string_view typed);

/// The range of a parameter's slider: its own, or one that suits its value. It always holds the value.
Interval slider_range(const Parameter& parameter);

}  // namespace undular
