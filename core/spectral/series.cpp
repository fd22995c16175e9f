#include "core/spectral/series.hpp"

#include <cmath>

#include "core/spectral/grid.hpp"

namespace undular {

std::vector<double> Series::nodes() const {
    std::vector<double> x = grid_of(*this).nodes();
    return periodic() ? x : std::vector<double>(x.rbegin() + 1, x.rend() - 1);
}

std::vector<double> Series::spectrum() const {
    std::vector<double> sizes(grid_of(*this).top_mode() + 1);
    for (std::size_t k = 0; k < sizes.size(); ++k) {
        sizes[k] =
            periodic() ? std::hypot(coefficients[2 * k], coefficients[2 * k + 1]) : std::abs(coefficients[k]);
    }
    return sizes;
}

}  // namespace undular
