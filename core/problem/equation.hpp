#pragma once

namespace undular {

/// base^exponent for exponent ≥ 0, with 0^0 = 1.
inline double integer_power(double base, int exponent) {
    double result = 1;
    for (int i = 0; i < exponent; ++i) {
        result *= base;
    }
    return result;
}

/// u_t + A u^(p-1) u_x + B u_xxx = 0, in the user's own variables.
struct Equation {
    int power = 2;          ///< p ≥ 1
    double nonlinear = 1;   ///< A
    double dispersion = 1;  ///< B ≠ 0; the paper's ε²

    /// The speed A u^(p-1) of the characteristic that carries the value u.
    [[nodiscard]] double speed(double u) const { return nonlinear * integer_power(u, power - 1); }
    bool operator==(const Equation&) const = default;
};

}  // namespace undular
