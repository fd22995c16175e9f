#include "core/spectral/derivative.hpp"

#include <cmath>
#include <numbers>

namespace undular {
namespace {

constexpr int derivative_padding = 24;  // At least Derivative::reach, in whole cache lines.

/// The Fourier coefficients 0, 2, 4, … in θ of cos²(πl/2)/(1-l²), by the midpoint rule.
Derivative::Taps metric_taps() {
    constexpr int points = 32;
    constexpr long double pi = std::numbers::pi_v<long double>;
    Derivative::Taps taps{};
    for (std::size_t k = 0; k < taps.size(); ++k) {
        long double sum = 0;
        for (int j = 0; j < points; ++j) {
            const long double angle = pi * (j + 0.5L) / points;
            const long double root = std::cos(pi * std::cos(angle) / 2) / std::sin(angle);
            sum += root * root * std::cos(2 * static_cast<long double>(k) * angle);
        }
        taps[k] = static_cast<double>(sum / points);
    }
    return taps;
}

/// out = 2 (1-l²) ∂l in. The top mode contributes nothing, since (1-l²) T_N' vanishes on the nodes.
UNDULAR_VECTORISED void weighted_slope(const double* in, double* out, int n) {
#pragma omp simd
    for (int k = 1; k < n - 1; ++k) {
        out[k] = (k + 1) * in[k + 1] - (k - 1) * in[k - 1];
    }
    out[0] = 2 * in[1];
    out[n - 1] = -(n - 2) * in[n - 2];
    out[n] = -2 * (n - 1) * in[n - 1];
}

inline double convolved_at(const Derivative::Taps& taps, const double* in) {
    double sum = taps[0] * in[0];
#pragma GCC unroll 16
    for (int offset = 2; offset <= Derivative::reach; offset += 2) {
        sum += taps[offset / 2] * (in[-offset] + in[offset]);
    }
    return sum;
}

UNDULAR_VECTORISED void convolve(Derivative::Taps taps, const double* in, double* out, int n) {
#pragma omp simd
    for (int k = 0; k <= n; ++k) {
        out[k] = convolved_at(taps, in + k);
    }
}

UNDULAR_VECTORISED void convolve_and_add(Derivative::Taps taps, double factor, const double* in, double* out,
                                         int n) {
#pragma omp simd
    for (int k = 0; k <= n; ++k) {
        out[k] += factor * convolved_at(taps, in + k);
    }
}

}  // namespace

Derivative::Derivative(const TangentMap& map, int n) : n_(n), padded_(n + 1 + 2 * derivative_padding) {
    static const Taps unit_taps = metric_taps();
    for (std::size_t k = 0; k < taps_.size(); ++k) {
        taps_[k] = unit_taps[k] / (std::numbers::pi * map.scale);
    }
}

const double* Derivative::spread(const double* in) {
    double* slope = &padded_[derivative_padding];
    weighted_slope(in, slope, n_);
    // Outwards from both ends at once, so that a grid shorter than the reach is mirrored more than once.
    for (int k = 1; k <= reach; ++k) {
        slope[-k] = slope[k];
        slope[n_ + k] = slope[n_ - k];
    }
    return slope;
}

void Derivative::apply(const double* in, double* out) {
    convolve(taps_, spread(in), out, n_);
}

void Derivative::add(double factor, const double* in, double* out) {
    convolve_and_add(taps_, factor, spread(in), out, n_);
}

void to_symmetric(const std::vector<double>& chebyshev, double* symmetric) {
    const std::size_t n = chebyshev.size() - 1;
    for (std::size_t k = 0; k <= n; ++k) {
        symmetric[k] = chebyshev[k] / 2;
    }
    symmetric[0] *= 2;
    symmetric[n] *= 2;
}

void from_symmetric(const double* symmetric, std::vector<double>& chebyshev) {
    for (std::size_t k = 0; k < chebyshev.size(); ++k) {
        chebyshev[k] = 2 * symmetric[k];
    }
    chebyshev.front() /= 2;
    chebyshev.back() /= 2;
}

Series differentiated(const Series& series) {
    Series slope = series;
    if (const auto* map = std::get_if<TangentMap>(&series.domain)) {
        std::vector<double> symmetric(series.coefficients.size());
        to_symmetric(series.coefficients, symmetric.data());
        Derivative(*map, series.n()).apply(symmetric.data(), symmetric.data());
        from_symmetric(symmetric.data(), slope.coefficients);
        return slope;
    }
    const double unit = std::numbers::pi / std::get<Interval>(series.domain).width();
    for (std::size_t i = 0; i < slope.coefficients.size(); i += 2) {
        const double wavenumber = unit * static_cast<double>(i);
        slope.coefficients[i] = wavenumber * series.coefficients[i + 1];
        slope.coefficients[i + 1] = -wavenumber * series.coefficients[i];
    }
    slope.coefficients.back() = 0;  // The top sine vanishes on the nodes.
    return slope;
}

}  // namespace undular
