#include "core/formula/wide.hpp"

#include <utility>

namespace undular {

Wide Wide::balanced() const {
    // Every shift is by the same amount, so that it cancels exactly in a ratio.
    constexpr double shift = 256;
    constexpr double largest = 1e140;
    static const double factor = std::exp(shift);
    Wide result = *this;
    while (std::abs(result.mantissa_) > largest && std::isfinite(mantissa_)) {
        result = Wide(result.mantissa_ / factor, result.exponent_ + shift);
    }
    while (std::abs(result.mantissa_) < 1 / largest && mantissa_ != 0) {
        result = Wide(result.mantissa_ * factor, result.exponent_ - shift);
    }
    return result;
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
    const double direct = a.mantissa_ + b.mantissa_;
    if (!std::isfinite(a.mantissa_) || !std::isfinite(b.mantissa_) ||
        (a.exponent_ == b.exponent_ && std::isfinite(direct))) {
        return Wide(direct, a.exponent_);
    }
    if (a.mantissa_ == 0 || b.mantissa_ == 0) {
        return a.mantissa_ == 0 ? b : a;
    }
    a = a.balanced();
    b = b.balanced();
    if (a.exponent_ < b.exponent_) {
        std::swap(a, b);
    }
    return Wide(a.mantissa_ + b.mantissa_ * std::exp(b.exponent_ - a.exponent_), a.exponent_);
}

Wide operator*(Wide a, Wide b) {
    if (!std::isnormal(a.mantissa_ * b.mantissa_)) {
        a = a.balanced();
        b = b.balanced();
    }
    return Wide(a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_);
}

Wide operator/(Wide a, Wide b) {
    if (!std::isnormal(a.mantissa_ / b.mantissa_)) {
        a = a.balanced();
        b = b.balanced();
    }
    return Wide(a.mantissa_ / b.mantissa_, a.exponent_ - b.exponent_);
}

}  // namespace undular
