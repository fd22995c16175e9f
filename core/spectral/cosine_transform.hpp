#pragma once

#include "core/spectral/fft.hpp"

namespace undular {

/// X_k = x_0 + (-1)^k x_n + 2 Σ x_j cos(πjk/n) by one real FFT of length n (the algorithm of Cooley, Lewis
/// and Welch). It takes symmetric coefficients to values on the nodes, and values to 2n times their symmetric
/// coefficients.
///
/// Rounding grows up to n-fold in the first and last few outputs, which the time loop can afford and
/// Collocation avoids at twice the cost.
class CosineTransform {
public:
    explicit CosineTransform(int n);

    /// Each array has n + 1 entries. They may be the same.
    void apply(const double* in, double* out);

private:
    int n_;
    RealFft fft_;
    Aligned<double> half_cosecants_;
};

}  // namespace undular
