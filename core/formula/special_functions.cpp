#include "core/formula/special_functions.hpp"

#include <boost/math/special_functions/airy.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/ellint_rf.hpp>
#include <boost/math/special_functions/ellint_rg.hpp>
#include <boost/math/special_functions/jacobi_elliptic.hpp>
#include <cmath>
#include <exception>
#include <limits>
#include <numbers>

namespace undular::special {
namespace {

using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
/// Beyond this the phase of an oscillation is lost to rounding, and its leading asymptotic term will do.
constexpr double asymptotic_from = 1e9;
/// Beyond this Ai underflows and Bi overflows.
constexpr double airy_range = 104;
constexpr double highest_bessel_order = 200;

template <typename Compute>
double or_undefined(Compute compute) {
    try {
        return compute();
    } catch (const std::exception&) {
        return undefined;
    }
}

double airy_wave(double x, double phase) {
    const double root = std::sqrt(-x);
    return std::cos(2 * x * root / 3 + phase) / std::sqrt(std::numbers::pi * root);
}

struct Jacobi {
    double sn = undefined;
    double cn = undefined;
    double dn = undefined;
};

Jacobi jacobi(double x, double m) {
    if (!std::isfinite(x) || !std::isfinite(m)) {
        return {};
    }
    if (m < 0) {  // Abramowitz and Stegun 16.10
        const double stretch = std::sqrt(1 - m);
        const Jacobi other = jacobi(x * stretch, -m / (1 - m));
        return {other.sn / (other.dn * stretch), other.cn / other.dn, 1 / other.dn};
    }
    if (m > 1) {  // Abramowitz and Stegun 16.11
        const Jacobi other = jacobi(x * std::sqrt(m), 1 / m);
        return {other.sn / std::sqrt(m), other.dn, other.cn};
    }
    if (m == 1) {
        return {std::tanh(x), 1 / std::cosh(x), 1 / std::cosh(x)};
    }
    Jacobi result;
    result.sn = or_undefined([&] {
        return boost::math::jacobi_elliptic(std::sqrt(m), std::remainder(x, 4 * elliptic_k(m)), &result.cn,
                                            &result.dn, InDoubles());
    });
    // Boost's dn is 0/0 at the quarter period.
    result.dn = std::sqrt(1 - m + m * result.cn * result.cn);
    return result;
}

}  // namespace

double airy_ai(double x) {
    if (x > airy_range) {
        return 0;
    }
    return x > -asymptotic_from ? or_undefined([&] { return boost::math::airy_ai(x, InDoubles()); })
                                : airy_wave(x, std::numbers::pi / 4);
}

double airy_bi(double x) {
    if (x > airy_range) {
        return std::numeric_limits<double>::infinity();
    }
    return x > -asymptotic_from ? or_undefined([&] { return boost::math::airy_bi(x, InDoubles()); })
                                : airy_wave(x, -std::numbers::pi / 4);
}

double bessel_j(double order, double x) {
    if (std::abs(order) <= highest_bessel_order && std::isfinite(x)) {
        return or_undefined([&] { return boost::math::cyl_bessel_j(order, x, InDoubles()); });
    }
    return undefined;
}

double jacobi_sn(double x, double m) {
    return jacobi(x, m).sn;
}

double jacobi_cn(double x, double m) {
    return jacobi(x, m).cn;
}

double jacobi_dn(double x, double m) {
    return jacobi(x, m).dn;
}

double elliptic_k(double m) {
    if (m == 1) {
        return std::numeric_limits<double>::infinity();
    }
    return std::isfinite(m)
               ? or_undefined([&] { return boost::math::ellint_rf(0.0, 1 - m, 1.0, InDoubles()); })
               : undefined;
}

double elliptic_e(double m) {
    return std::isfinite(m)
               ? or_undefined([&] { return 2 * boost::math::ellint_rg(0.0, 1 - m, 1.0, InDoubles()); })
               : undefined;
}

}  // namespace undular::special
