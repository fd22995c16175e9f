#include "core/formula/wide.hpp"

#include <utility>

namespace undular {

void Wide::normalise() {
    if (mantissa_ == 0 || !std::isfinite(mantissa_) || !std::isfinite(exponent_)) {
        mantissa_ *= std::isfinite(exponent_) ? 1 : std::exp(exponent_);
        exponent_ = 0;
        return;
    }
    // Every shift is by the same amount, so that it cancels exactly in a ratio.
    constexpr double shift = 256;
    static const double factor = std::exp(shift);
    while (std::abs(mantissa_) > largest_mantissa) {
        mantissa_ /= factor;
        exponent_ += shift;
    }
    while (std::abs(mantissa_) < 1 / largest_mantissa) {
        mantissa_ *= factor;
        exponent_ -= shift;
    }
}

double Wide::narrowed() const {
    const double half = std::exp(exponent_ / 2);
    return mantissa_ * half * half;
}

Wide Wide::pow(double power) const {
    const double direct = real_power(mantissa_, power);
    if (std::isnormal(direct) || std::isnan(direct) || mantissa_ == 0 || std::isinf(mantissa_)) {
        return Wide(direct, ordinary() ? 0 : exponent_ * power);
    }
    return Wide(std::copysign(1.0, direct), abs().log() * power);
}

Wide operator+(Wide a, Wide b) {
    if (a.exponent_ == b.exponent_ || !std::isfinite(a.mantissa_ + b.mantissa_)) {
        return Wide(a.mantissa_ + b.mantissa_, a.exponent_);
    }
    if (a.mantissa_ == 0 || b.mantissa_ == 0) {
        return a.mantissa_ == 0 ? b : a;
    }
    if (a.exponent_ < b.exponent_) {
        std::swap(a, b);
    }
    return Wide(a.mantissa_ + b.mantissa_ * std::exp(b.exponent_ - a.exponent_), a.exponent_);
}

}  // namespace undular
