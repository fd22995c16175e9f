#include "core/spectral/tangent_map.hpp"

#include <cmath>
#include <limits>
#include <numbers>

namespace undular {
namespace {

/// tan(πl/2) at l = cos θ for θ in [0, π/2], through 1 - l = 2 sin²(θ/2).
double tangent_at_angle(double angle) {
    const double half_sine = std::sin(angle / 2);
    return 1 / std::tan(std::numbers::pi * half_sine * half_sine);
}

}  // namespace

double TangentMap::x_at(double l) const {
    if (std::abs(l) >= 1) {
        return std::copysign(std::numeric_limits<double>::infinity(), l);
    }
    return centre + scale * std::tan(std::numbers::pi * l / 2);
}

double TangentMap::l_at(double x) const {
    return 2 * std::atan((x - centre) / scale) / std::numbers::pi;
}

double TangentMap::angle_at(double x) const {
    const double to_end = std::atan(scale / std::abs(x - centre)) / std::numbers::pi;  // (1 - |l|)/2
    const double angle = 2 * std::asin(std::sqrt(to_end));
    return x >= centre ? angle : std::numbers::pi - angle;
}

double TangentMap::x_at_angle(double angle) const {
    return angle <= std::numbers::pi / 2 ? centre + scale * tangent_at_angle(angle)
                                         : centre - scale * tangent_at_angle(std::numbers::pi - angle);
}

double TangentMap::wavenumber_at(double x) const {
    const double y = (x - centre) / scale;
    const double sine = std::sin(angle_at(centre + std::abs(x - centre)));
    return sine > 0 ? 2 / (std::numbers::pi * scale * (1 + y * y) * sine) : 0;
}

std::vector<double> TangentMap::nodes(int n) const {
    std::vector<double> x(n + 1, centre);
    for (int j = 0; 2 * j < n; ++j) {
        const double offset = scale * tangent_at_angle(std::numbers::pi * j / n);
        x[j] += offset;
        x[n - j] -= offset;
    }
    return x;
}

}  // namespace undular
