#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "core/problem/scenario.hpp"

namespace undular {

/// One to three humps, wells, wave packets or steps, perhaps on a background, for p = 2 to 4 and either sign
/// of A and B. They are drawn at unit size, then moved up to 200 widths from the origin and scaled by up to
/// 100 each way in length, height and time. Half have a window, which need not hold the action.
inline Scenario random_scenario(unsigned seed) {
    std::mt19937 engine(
        seed);  // Its output is the same everywhere; that of the standard distributions is not.
    const auto uniform = [&engine](double low, double high) {
        return std::lerp(low, high, static_cast<double>(engine()) / std::mt19937::max());
    };
    const auto chance = [&uniform](double probability) { return uniform(0, 1) < probability; };
    const auto log_uniform = [&uniform](double low, double high) {
        return low * std::pow(high / low, uniform(0, 1));
    };

    const double length = log_uniform(0.01, 100);
    const double height = log_uniform(0.01, 100);
    const double duration = log_uniform(0.01, 100);
    const double origin = chance(0.5) ? length * uniform(-200, 200) : 0;

    Scenario scenario;
    scenario.power = 2 + static_cast<int>(engine() % 3);
    const double background = chance(0.3) ? uniform(-0.5, 0.5) : 0;
    scenario.formula = fmt::format("{}", height * background);
    const int features = 1 + static_cast<int>(engine() % 3);
    for (int i = 0; i < features; ++i) {
        const double centre = origin + length * uniform(-4, 4);
        const std::string z = fmt::format("((x - ({}))/{})", centre, length * uniform(0.8, 2));
        const std::array shapes{fmt::format("sech({})^2", z),      fmt::format("exp(-{}^2)", z),
                                fmt::format("1/(1 + {}^2)", z),    fmt::format("(1 - tanh({}))/2", z),
                                fmt::format("(1 + erf({}))/2", z), fmt::format("sech({0})*sin(2*{0})", z)};
        const double size = uniform(0.4, 1.2) / std::sqrt(features);
        const double sign = chance(0.65) ? 1 : -1;
        scenario.formula += fmt::format(" + ({})*{}", height * size * sign, shapes[engine() % shapes.size()]);
    }

    const double epsilon = log_uniform(0.05, 1);
    const double speed = length / duration;
    scenario.nonlinear = (chance(0.8) ? 1 : -1) * speed / std::pow(height, scenario.power - 1);
    scenario.dispersion = (chance(0.8) ? 1 : -1) * epsilon * epsilon * speed * length * length;
    scenario.final_time = duration * uniform(0.2, 1) * std::min(12.0, 4 / epsilon);
    if (chance(0.5)) {
        scenario.window = Interval{origin - length * uniform(2, 15), origin + length * uniform(2, 15)};
    }
    return scenario;
}

}  // namespace undular
