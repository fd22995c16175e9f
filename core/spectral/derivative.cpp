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
        const auto mode = static_cast<double>(k);
        out[k] = (mode + 1) * in[k + 1] - (mode - 1) * in[k - 1];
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

/// Calls store(k, value) for k = 0..n. Four lines of eight are summed together, so that they share their
/// loads.
template <typename Store>
UNDULAR_VECTORISED void convolve(const Derivative::Taps taps, const double* in, std::ptrdiff_t n,
                                 const Store store) {
    constexpr std::ptrdiff_t line = 8;
    std::ptrdiff_t start = 0;
    for (; start + 4 * line <= n + 1; start += 4 * line) {
#pragma omp simd
        for (std::ptrdiff_t i = 0; i < line; ++i) {
            const double* at = in + start + i;
            const double first = convolved_at(taps, at);
            const double second = convolved_at(taps, at + line);
            const double third = convolved_at(taps, at + 2 * line);
            const double fourth = convolved_at(taps, at + 3 * line);
            store(start + i, first);
            store(start + i + line, second);
            store(start + i + 2 * line, third);
            store(start + i + 3 * line, fourth);
        }
    }
#pragma omp simd
    for (std::ptrdiff_t k = start; k <= n; ++k) {
        store(k, convolved_at(taps, in + k));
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
    convolve(taps_, spread(in), n_, [out](std::ptrdiff_t k, double value) { out[k] = value; });
}

void Derivative::add(double factor, const double* in, double* out) {
    convolve(taps_, spread(in), n_,
             [factor, out](std::ptrdiff_t k, double value) { out[k] += factor * value; });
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
