#include "core/spectral/cosine_transform.hpp"

#include <cmath>
#include <numbers>

namespace undular {
namespace {

/// z_j = x_{2j} + (x_{2j+1} - x_{2j-1}) over the even extension of x. The first term is even in j and the
/// second odd, so their transforms are the real and the imaginary part of that of z. Returns the sum of the
/// odd entries of the extension, which the differences lose.
UNDULAR_VECTORISED double fold_for_cosines(const double* x, double* z, std::ptrdiff_t n) {
    double odd_sum = x[1];
    const std::ptrdiff_t pairs = (n + 1) / 2;
#pragma omp simd reduction(+ : odd_sum)
    for (std::ptrdiff_t j = 1; j < pairs; ++j) {
        const double difference = x[2 * j + 1] - x[2 * j - 1];
        z[j] = x[2 * j] + difference;
        z[n - j] = x[2 * j] - difference;
        odd_sum += x[2 * j + 1];
    }
    z[0] = x[0];
    if (n % 2 == 1) {
        return 2 * odd_sum - x[n];
    }
    z[n / 2] = x[n];
    return 2 * odd_sum;
}

UNDULAR_VECTORISED void unfold_cosines(const double* modes, const double* half_cosecants, double* out,
                                       std::ptrdiff_t n) {
    const std::ptrdiff_t pairs = (n + 1) / 2;
#pragma omp simd
    for (std::ptrdiff_t k = 0; k < pairs; ++k) {
        const double from_odd = half_cosecants[k] * modes[2 * k + 1];
        out[k] = modes[2 * k] + from_odd;
        out[n - k] = modes[2 * k] - from_odd;
    }
    if (n % 2 == 0) {
        out[n / 2] = modes[n];
    }
}

}  // namespace

CosineTransform::CosineTransform(int n) : n_(n), fft_(n), half_cosecants_(n / 2 + 1) {
    for (int k = 1; 2 * k <= n; ++k) {
        half_cosecants_[k] = 1 / (2 * std::sin(std::numbers::pi * k / n));
    }
}

void CosineTransform::apply(const double* in, double* out) {
    const double odd_sum = fold_for_cosines(in, fft_.values().data(), n_);
    fft_.to_modes();
    unfold_cosines(fft_.modes().data(), half_cosecants_.data(), out, n_);
    out[0] += odd_sum;
    out[n_] -= odd_sum;
}

}  // namespace undular
