#include "core/stepping/pointwise.hpp"

#include "core/spectral/vectorised.hpp"

namespace undular {
namespace {

template <int Power>
void multiply_by_fixed_power(double factor, const double* u, const double* weight, double* out, int count) {
#pragma omp simd
    for (int j = 0; j < count; ++j) {
        double product = factor * weight[j];
        for (int i = 0; i < Power; ++i) {
            product *= u[j];
        }
        out[j] = product;
    }
}

UNDULAR_VECTORISED void multiply_in_passes(double factor, const double* u, int power, const double* weight,
                                           double* out, int count) {
    for (; power > 3; power -= 3) {
        multiply_by_fixed_power<3>(1, u, weight, out, count);
        weight = out;
    }
    switch (power) {
        case 0:
            return multiply_by_fixed_power<0>(factor, u, weight, out, count);
        case 1:
            return multiply_by_fixed_power<1>(factor, u, weight, out, count);
        case 2:
            return multiply_by_fixed_power<2>(factor, u, weight, out, count);
        default:
            return multiply_by_fixed_power<3>(factor, u, weight, out, count);
    }
}

}  // namespace

void multiply_by_power(double factor, const double* u, int power, const double* weight, double* out,
                       int count) {
    multiply_in_passes(factor, u, power, weight, out, count);
}

}  // namespace undular
