#include "core/spectral/cosine_transform.hpp"

#include <cmath>
#include <numbers>

namespace undular {
namespace {

struct OddSums {
    double first = 0;
    double second = 0;
};

// Compilers vectorise a loop that runs backwards, or one that interleaves, but not one that does both to the
// same array. So each direction takes two passes, through the arrays `re` and `im`.

/// z_j = x_{2j} + (x_{2j+1} - x_{2j-1}) over the even extension of x = first + i·second. The first term is
/// even in j and the second odd, so their transforms can be told apart afterwards.
UNDULAR_VECTORISED OddSums pack_pair(const double* first, const double* second, double* re, double* im,
                                     double* z, std::ptrdiff_t n) {
    double first_sum = first[1];
    double second_sum = second[1];
    const std::ptrdiff_t pairs = (n + 1) / 2;
#pragma omp simd reduction(+ : first_sum, second_sum)
    for (std::ptrdiff_t j = 1; j < pairs; ++j) {
        const double first_step = first[2 * j + 1] - first[2 * j - 1];
        const double second_step = second[2 * j + 1] - second[2 * j - 1];
        z[2 * j] = first[2 * j] + first_step;
        z[2 * j + 1] = second[2 * j] + second_step;
        re[j] = first[2 * j] - first_step;
        im[j] = second[2 * j] - second_step;
        first_sum += first[2 * j + 1];
        second_sum += second[2 * j + 1];
    }
#pragma omp simd
    for (std::ptrdiff_t j = n - pairs + 1; j < n; ++j) {
        z[2 * j] = re[n - j];
        z[2 * j + 1] = im[n - j];
    }
    z[0] = first[0];
    z[1] = second[0];
    if (n % 2 == 1) {
        return {2 * first_sum - first[n], 2 * second_sum - second[n]};
    }
    z[n] = first[n];
    z[n + 1] = second[n];
    return {2 * first_sum, 2 * second_sum};
}

UNDULAR_VECTORISED void unpack_pair(const double* z, const double* cosecants, double* re, double* im,
                                    double* first, double* second, std::ptrdiff_t n) {
#pragma omp simd
    for (std::ptrdiff_t k = 0; k < n; ++k) {
        re[k] = z[2 * k];
        im[k] = z[2 * k + 1];
    }
#pragma omp simd
    for (std::ptrdiff_t k = 0; k < n; ++k) {
        first[k] = (re[k] + re[n - k]) / 2 + cosecants[k] * (im[k] - im[n - k]);
        second[k] = (im[k] + im[n - k]) / 2 - cosecants[k] * (re[k] - re[n - k]);
    }
}

}  // namespace

CosineTransform::CosineTransform(int n) : n_(n), fft_(n), cosecants_(n), re_(n + 1), im_(n + 1) {
    for (int k = 1; 2 * k <= n; ++k) {
        cosecants_[k] = 1 / (4 * std::sin(std::numbers::pi * k / n));
        cosecants_[n - k] = cosecants_[k];
    }
}

void CosineTransform::apply(const double* first, const double* second, double* first_out,
                            double* second_out) {
    const OddSums odd = pack_pair(first, second, re_.data(), im_.data(), fft_.input(), n_);
    fft_.execute();
    const double* z = fft_.output();
    unpack_pair(z, cosecants_.data(), re_.data(), im_.data(), first_out, second_out, n_);
    first_out[0] = z[0] + odd.first;
    first_out[n_] = z[0] - odd.first;
    second_out[0] = z[1] + odd.second;
    second_out[n_] = z[1] - odd.second;
}

}  // namespace undular
