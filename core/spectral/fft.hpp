#pragma once

#include "core/spectral/vectorised.hpp"

struct fftw_plan_s;

namespace undular {

/// The least length ≥ `n` on a ladder of multiples of 8 with small prime factors.
int fast_size(double n);

/// Unnormalised transforms between its own `length` real values and length/2 + 1 interleaved complex modes.
class RealFft {
public:
    explicit RealFft(int length);

    [[nodiscard]] Aligned<double>& values() { return values_; }
    [[nodiscard]] Aligned<double>& modes() { return modes_; }
    void to_modes();
    void to_values();  ///< Overwrites the modes too.

private:
    Aligned<double> values_;
    Aligned<double> modes_;
    fftw_plan_s* forward_ = nullptr;
    fftw_plan_s* backward_ = nullptr;
};

}  // namespace undular
