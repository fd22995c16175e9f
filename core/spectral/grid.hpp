#pragma once

#include <vector>

#include "core/spectral/series.hpp"

namespace undular {

/// Where a series is collocated.
struct Grid {
    Domain domain;
    int n = 0;  ///< The polynomial degree, or the (even) number of Fourier nodes.

    [[nodiscard]] bool periodic() const { return std::holds_alternative<Interval>(domain); }
    /// The highest mode that the grid holds.
    [[nodiscard]] int top_mode() const { return periodic() ? n / 2 : n; }
    /// On the line: n + 1 nodes from +∞ down to -∞. On a period: n nodes, increasing.
    [[nodiscard]] std::vector<double> nodes() const;
    /// The wavenumber of the highest mode where the grid is finest.
    [[nodiscard]] double top_wavenumber() const;
    bool operator==(const Grid&) const = default;
};

inline Grid grid_of(const Series& series) {
    return {series.domain, series.n()};
}

}  // namespace undular
