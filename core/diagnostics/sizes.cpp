#include "core/diagnostics/sizes.hpp"

#include <algorithm>
#include <cmath>

namespace undular {

Interval range_of(std::span<const double> values) {
    Interval range{values.front(), values.front()};
    for (const double value : values) {
        range = range.hull({value, value});
    }
    return range;
}

double largest_in(Interval range) {
    return std::max(std::abs(range.low), std::abs(range.high));
}

Interval speeds_of(const Equation& equation, Interval range) {
    const double nearest_zero = equation.speed(std::clamp(0.0, range.low, range.high));
    const auto [low, high] =
        std::minmax({equation.speed(range.low), equation.speed(range.high), nearest_zero});
    return {low, high};
}

double magnitude_of(const InitialData& initial) {
    const double magnitude = largest_in(initial.range);
    return magnitude > 0 ? magnitude : 1;
}

double amplitude_of(const InitialData& initial) {
    constexpr double faintest = 1e-6;  // Below this share of the background, rounding hides the detail.
    const double magnitude = magnitude_of(initial);
    return std::clamp(initial.range.width(), faintest * magnitude, magnitude);
}

}  // namespace undular
