#pragma once

#include <array>
#include <functional>

namespace undular {

/// Derivatives from nine values `step` apart: the first two to eighth order, the third to sixth.
struct CentralDifferences {
    double first = 0;
    double second = 0;
    double third = 0;

    CentralDifferences(const std::function<double(double)>& function, double x, double step) {
        constexpr std::array<std::array<double, 3>, 4> weights{{{4.0 / 5, 8.0 / 5, -61.0 / 30},
                                                                {-1.0 / 5, -1.0 / 5, 169.0 / 120},
                                                                {4.0 / 105, 8.0 / 315, -3.0 / 10},
                                                                {-1.0 / 280, -1.0 / 560, 7.0 / 240}}};
        const double centre = function(x);
        double offset = 0;
        for (const auto& weight : weights) {
            offset += step;
            const double right = function(x + offset) - centre;
            const double left = function(x - offset) - centre;
            first += weight[0] * (right - left) / step;
            second += weight[1] * (right + left) / (step * step);
            third += weight[2] * (right - left) / (step * step * step);
        }
    }
};

}  // namespace undular
