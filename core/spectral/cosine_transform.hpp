#pragma once

#include "core/spectral/fft.hpp"

namespace undular {

/// X_k = x_0 + (-1)^k x_n + 2 Σ x_j cos(πjk/n) for two arrays at once, by one complex FFT of length n
/// (the algorithm of Cooley, Lewis and Welch). It takes symmetric coefficients to values on the nodes, and
/// values to 2n times their symmetric coefficients.
///
/// Rounding grows to about n·ε in the first and last few outputs, which the time loop can afford and
/// Collocation avoids at twice the cost.
class CosineTransform {
public:
    explicit CosineTransform(int n);

    /// Each array has n + 1 entries. An output may be its own input.
    void apply(const double* first, const double* second, double* first_out, double* second_out);

private:
    int n_;
    ComplexFft fft_;
    Aligned<double> cosecants_;
    Aligned<double> re_;
    Aligned<double> im_;
};

}  // namespace undular
