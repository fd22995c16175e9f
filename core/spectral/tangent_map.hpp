#pragma once

#include <vector>

namespace undular {

/// x = centre + scale·tan(πl/2), which maps l in [-1, 1] onto the whole line. The paper calls the scale c.
struct TangentMap {
    double centre = 0;
    double scale = 1;

    [[nodiscard]] double x_at(double l) const;  ///< ±∞ at l = ±1.
    [[nodiscard]] double l_at(double x) const;
    /// The images of the Chebyshev points l = cos(jπ/n), j = 0..n. They descend from +∞ to -∞.
    [[nodiscard]] std::vector<double> nodes(int n) const;
    bool operator==(const TangentMap&) const = default;
};

}  // namespace undular
