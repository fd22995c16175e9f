#pragma once

#include <optional>
#include <string>

#include "core/shapes/shape.hpp"

namespace undular {

/// The shape that one term of a formula equals, judged by its values, so that its notation does not matter.
std::optional<Shape> recognise_shape(const std::string& term, const Equation& equation);

}  // namespace undular
