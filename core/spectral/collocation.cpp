#include "core/spectral/collocation.hpp"

#include <algorithm>
#include <numbers>

namespace undular {

// A Chebyshev series is an even Fourier series in θ, so both kinds go through one real transform.
Collocation::Collocation(const Grid& grid) : grid_(grid), fft_(2 * grid.top_mode()) {}

std::span<const double> Collocation::values(const Series& series, std::span<const double> gain) {
    Aligned<double>& modes = fft_.modes();
    std::fill(modes.begin(), modes.end(), 0.0);
    const std::size_t top = grid_of(series).top_mode();
    const bool periodic = grid_.periodic();
    for (std::size_t k = 0; k <= top; ++k) {
        const double factor = gain.empty() ? 0.5 : 0.5 * gain[k];
        modes[2 * k] = factor * series.coefficients[periodic ? 2 * k : k];
        modes[2 * k + 1] = periodic ? -factor * series.coefficients[2 * k + 1] : 0;
    }
    modes.front() *= 2;
    modes[modes.size() - 2] *= 2;
    fft_.to_values();
    return {fft_.values().data(), static_cast<std::size_t>(periodic ? grid_.n : grid_.n + 1)};
}

Series Collocation::interpolant(std::span<const double> values) {
    Aligned<double>& samples = fft_.values();
    std::copy(values.begin(), values.end(), samples.begin());
    const bool periodic = grid_.periodic();
    if (!periodic) {
        std::copy(values.begin() + 1, values.end() - 1, samples.rbegin());
    }
    fft_.to_modes();
    Aligned<double>& modes = fft_.modes();
    modes.front() /= 2;
    modes[modes.size() - 2] /= 2;

    const std::size_t top = grid_.top_mode();
    const double factor = 1.0 / static_cast<double>(top);
    Series series{grid_.domain, std::vector<double>(periodic ? modes.size() : top + 1)};
    for (std::size_t k = 0; k <= top; ++k) {
        series.coefficients[periodic ? 2 * k : k] = factor * modes[2 * k];
        if (periodic) {
            series.coefficients[2 * k + 1] = -factor * modes[2 * k + 1];
        }
    }
    return series;
}

std::vector<double> quadrature_weights(const Grid& grid) {
    const int n = grid.n;
    if (grid.periodic()) {
        std::vector<double> weights(n, std::get<Interval>(grid.domain).width() / n);
        return weights;
    }
    // The weights in l are the cosine transform of the moments ∫ T_k dl.
    Series moments{grid.domain, std::vector<double>(n + 1)};
    for (int k = 0; k <= n; k += 2) {
        moments.coefficients[k] = (k == 0 || k == n ? 2.0 : 4.0) / (n * (1 - static_cast<double>(k) * k));
    }
    Collocation collocation(grid);
    const std::span<const double> in_l = collocation.values(moments);
    const std::vector<double> y = TangentMap{}.nodes(n);
    const double stretch = std::get<TangentMap>(grid.domain).scale * std::numbers::pi / 2;
    std::vector<double> weights(n + 1);
    for (int j = 1; j < n; ++j) {
        weights[j] = in_l[j] * stretch * (1 + y[j] * y[j]);
    }
    return weights;
}

}  // namespace undular
