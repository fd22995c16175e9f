#pragma once

#include <vector>

namespace undular {

/// x = centre + scale·tan(πl/2), which maps l in [-1, 1] onto the whole line. The paper calls the scale c.
struct TangentMap {
    double centre = 0;
    double scale = 1;

    [[nodiscard]] double x_at(double l) const;  ///< ±∞ at l = ±1.
    [[nodiscard]] double l_at(double x) const;
    /// θ = arccos l, in which a Chebyshev series is a cosine series. These two keep their precision far out,
    /// where l itself has lost it.
    [[nodiscard]] double angle_at(double x) const;
    [[nodiscard]] double x_at_angle(double angle) const;
    /// |dθ/dx|: near x, the polynomial T_n oscillates with n times this wavenumber.
    [[nodiscard]] double wavenumber_at(double x) const;
    /// The images of the Chebyshev points l = cos(jπ/n), j = 0..n. They descend from +∞ to -∞.
    [[nodiscard]] std::vector<double> nodes(int n) const;
    bool operator==(const TangentMap&) const = default;
};

}  // namespace undular
