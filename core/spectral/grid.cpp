#include "core/spectral/grid.hpp"

#include <numbers>

namespace undular {

std::vector<double> Grid::nodes() const {
    if (const auto* map = std::get_if<TangentMap>(&domain)) {
        return map->nodes(n);
    }
    const auto& period = std::get<Interval>(domain);
    std::vector<double> x(n);
    for (int j = 0; j < n; ++j) {
        x[j] = period.low + period.width() * j / n;
    }
    return x;
}

double Grid::top_wavenumber() const {
    if (const auto* map = std::get_if<TangentMap>(&domain)) {
        return n * map->wavenumber_at(map->centre);
    }
    return std::numbers::pi * n / std::get<Interval>(domain).width();
}

}  // namespace undular
