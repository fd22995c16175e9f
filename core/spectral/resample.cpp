#include "core/spectral/resample.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/spectral/collocation.hpp"
#include "core/spectral/sampler.hpp"

namespace undular {

Series interpolate(const std::function<double(double)>& function, const Grid& grid) {
    std::vector<double> values = grid.nodes();
    std::transform(values.begin(), values.end(), values.begin(), function);
    return Collocation(grid).interpolant(values);
}

Series remapped(const Series& series, const Grid& target) {
    if (series.domain == target.domain) {
        return series.n() >= target.n ? series : resized(series, target.n);
    }
    const auto& from = std::get<TangentMap>(series.domain);
    const auto& to = std::get<TangentMap>(target.domain);
    constexpr int probes = 16;
    double coarsening = 0;
    for (int i = 0; i < probes; ++i) {
        const double x = from.x_at_angle(std::numbers::pi * (i + 0.5) / probes);
        coarsening = std::max(coarsening, from.wavenumber_at(x) / to.wavenumber_at(x));
    }
    // Mode m is mistaken for 2M - m on M nodes, which is harmless while that is above the target's modes.
    constexpr double most_oversampling = 16;
    const double needed = (coarsening * series.n() + target.n) / 2;
    const int nodes = fast_size(std::clamp(needed, target.n + 1.0, most_oversampling * target.n));
    const Sampler sampler(series);
    return interpolate(std::cref(sampler), {to, nodes});
}

Series resized(const Series& series, int n) {
    Series result = series;
    const bool periodic = series.periodic();
    result.coefficients.resize(n + (periodic ? 2 : 1));
    if (n >= series.n()) {
        return result;
    }
    constexpr double fade_centre = 0.9;
    constexpr double fade_width = 0.025;
    const double top = grid_of(result).top_mode();
    for (std::size_t i = result.coefficients.size() * 3 / 4; i < result.coefficients.size(); ++i) {
        const std::size_t mode = periodic ? i / 2 : i;
        result.coefficients[i] *= std::erfc((static_cast<double>(mode) / top - fade_centre) / fade_width) / 2;
    }
    return result;
}

}  // namespace undular
