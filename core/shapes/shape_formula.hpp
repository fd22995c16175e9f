#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/shapes/shape.hpp"

// The text of the formula is the only state: shapes are read from it and written back into it. The other
// terms keep their spelling, and a shape keeps its index when it is replaced.

namespace undular {

/// The shapes among the terms of the formula's outermost sum, from left to right, in any notation. A term
/// with a parameter belongs to its slider and is not a shape. Empty if the formula cannot be read.
std::vector<Shape> find_shapes(std::string_view formula, const Equation& equation);

/// The formula with the shape as a new last term. An empty formula, or 0, is replaced.
std::string add_shape(std::string_view formula, const Shape& shape, const Equation& equation);

/// `index` counts the result of find_shapes. If there is no such shape the formula is returned as it is.
std::string replace_shape(std::string_view formula, std::size_t index, const Shape& shape,
                          const Equation& equation);

/// Removing the only term leaves "0".
std::string remove_shape(std::string_view formula, std::size_t index, const Equation& equation);

}  // namespace undular
