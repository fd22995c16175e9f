#pragma once

#include <functional>

#include "core/spectral/grid.hpp"

namespace undular {

/// The series that equals `function` on the nodes of `grid`.
Series interpolate(const std::function<double(double)>& function, const Grid& grid);

/// The same function on another domain, with at least `target.n` modes and enough more that what the target
/// cannot hold is not mistaken for longer waves.
Series remapped(const Series& series, const Grid& target);

/// The series with `n` modes. If that is fewer, the top ones fade out, since a sharp cut would spread what it
/// drops in one place over the whole line.
Series resized(const Series& series, int n);

inline Series resampled(const Series& series, const Grid& target) {
    return resized(remapped(series, target), target.n);
}

}  // namespace undular
