#pragma once

#include <cmath>
#include <numeric>

#include "core/problem/interval.hpp"

namespace undular {

/// Where `holds`, which is true at `inside` and false at `outside`, stops being true: the first point out.
template <typename Predicate>
double boundary_between(double inside, double outside, Predicate holds) {
    for (int halving = 0; halving < 200; ++halving) {
        const double middle = std::midpoint(inside, outside);
        if (middle == inside || middle == outside) {
            break;
        }
        (holds(middle) ? inside : outside) = middle;
    }
    return outside;
}

/// Where `height` is greatest in `bracket`, given a point there that is above both ends. That point is kept
/// unless another is higher by more than rounding.
template <typename Height>
double summit_in(Interval bracket, double start, Height height) {
    constexpr double golden = 0.3819660112501051;
    const double start_height = height(start);
    double best = start;
    double best_height = start_height;
    for (int trial = 0; trial < 80; ++trial) {
        const bool right = bracket.high - best > best - bracket.low;
        const double x = std::lerp(best, right ? bracket.high : bracket.low, golden);
        const double value = height(x);
        if (value > best_height) {
            (right ? bracket.low : bracket.high) = best;
            best = x;
            best_height = value;
        } else {
            (right ? bracket.high : bracket.low) = x;
        }
    }
    return best_height - start_height > 1e-15 * std::abs(start_height) ? best : start;
}

}  // namespace undular
