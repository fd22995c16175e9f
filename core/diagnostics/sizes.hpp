#pragma once

#include <span>

#include "core/problem/equation.hpp"
#include "core/problem/interval.hpp"
#include "core/problem/problem.hpp"

namespace undular {

/// The least and the greatest of some values, of which there must be at least one.
Interval range_of(std::span<const double> values);

/// The largest absolute value in an interval.
double largest_in(Interval range);

/// The speeds A u^(p-1) of the characteristics that carry the values in `range`.
Interval speeds_of(const Equation& equation, Interval range);

/// The largest |u₀|, or 1 if u₀ vanishes.
double magnitude_of(const InitialData& initial);

/// The size of what there is to see: the magnitude, or the variation of u₀ if it rides on a larger
/// background.
double amplitude_of(const InitialData& initial);

}  // namespace undular
