#include "core/survey/tail.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "core/formula/evaluate.hpp"
#include "core/formula/functions.hpp"
#include "core/formula/number.hpp"
#include "core/survey/scan.hpp"

namespace undular {
namespace {

struct TailSample {
    double x = 0;
    double value = 0;
    double error = 0;
};

TailSample tail_sample(const Expression& formula, double x) {
    return {x, evaluate(formula, x), rounding_error(formula, x)};
}

/// Samples outwards for as long as rounding leaves them eight digits.
std::vector<TailSample> trusted_samples(const Expression& formula, double edge, double direction,
                                        double size) {
    std::vector<TailSample> samples;
    double distance = 1e-6 * std::max(1.0, std::abs(edge));
    while (distance < farthest_x) {
        const TailSample sample = tail_sample(formula, edge + direction * distance);
        if (std::isinf(sample.value) && sample.error == 0) {
            samples.push_back(sample);
            break;
        }
        if (!std::isnan(sample.value) && sample.error <= 1e-8 * std::max(size, std::abs(sample.value))) {
            samples.push_back(sample);
        } else if (samples.size() > 8) {
            break;
        }
        distance *= distance < 1e15 ? 1.4321 : 1.2345e3;
    }
    return samples;
}

/// The first sample that all later ones agree with, to within their rounding.
std::size_t first_settled(std::span<const TailSample> samples) {
    std::size_t first = samples.size() - 1;
    const auto agrees_with_rest = [&](std::size_t i) {
        return std::ranges::all_of(samples.subspan(i), [&](const TailSample& later) {
            return std::abs(later.value - samples[i].value) <= later.error;
        });
    };
    while (first > 0 && agrees_with_rest(first - 1)) {
        --first;
    }
    return first;
}

/// Whether the last few steps all go one way, each at most `shrinkage` times the one before.
bool ends_steadily(std::span<const TailSample> samples, double shrinkage) {
    const auto last = samples.last(6);
    for (std::size_t i = 2; i < last.size(); ++i) {
        const double ratio = (last[i].value - last[i - 1].value) / (last[i - 1].value - last[i - 2].value);
        if (!(ratio >= 0 && ratio < shrinkage)) {
            return false;
        }
    }
    return true;
}

double largest_size(std::span<const TailSample> samples) {
    return std::abs(
        std::ranges::max(samples, {}, [](const TailSample& s) { return std::abs(s.value); }).value);
}

/// For a formula that cannot simply be evaluated at a huge x, as cosh(x + 1)/cosh(x) cannot.
Tail tail_by_walking(const Expression& formula, double edge, double direction, double size) {
    constexpr std::size_t stretch = 8;
    const std::vector<TailSample> all = trusted_samples(formula, edge, direction, size);
    const std::span<const TailSample> samples(all);
    if (!samples.empty() && std::isinf(samples.back().value)) {
        return {Tail::Kind::grows};
    }
    if (samples.size() < 3 * stretch) {
        return {Tail::Kind::wanders};
    }
    const std::size_t settled = first_settled(samples);
    const bool converging = ends_steadily(samples, 1) &&
                            std::abs(samples.back().value - samples[samples.size() - 2].value) < 1e-4 * size;
    if (settled + stretch <= samples.size() || converging) {
        const TailSample& sample = samples[converging ? samples.size() - 1 : settled];
        return {Tail::Kind::settles, std::abs(sample.value) <= sample.error ? 0 : sample.value, sample.x};
    }
    const double late = largest_size(samples.last(stretch));
    const double early = largest_size(samples.first(samples.size() - 2 * stretch));
    return {late > 3 * early || (late > 1.01 * early && ends_steadily(samples, 2)) ? Tail::Kind::grows
                                                                                   : Tail::Kind::wanders};
}

/// The longest period of any periodic function whose argument is linear in x, or 0.
double longest_inner_period(const Expression& node) {
    double longest = 0;
    for (const Expression& operand : node.operands) {
        longest = std::max(longest, longest_inner_period(operand));
    }
    if (node.function == nullptr || node.function->period == nullptr) {
        return longest;
    }
    const auto argument = [&](double x) { return evaluate(node.operands.front(), x); };
    const double slope = argument(1) - argument(0);
    const bool linear = std::abs(argument(-2.5) - argument(0) + 2.5 * slope) < 1e-9 * std::abs(slope);
    const double period = node.function->period(evaluate(node.operands.back(), 0)) / slope;
    return linear && std::isfinite(period) ? std::max(longest, std::abs(period)) : longest;
}

}  // namespace

Tail tail_of(const Expression& formula, double edge, double direction, double size) {
    const TailSample last = tail_sample(formula, direction * farthest_x);
    const bool reached =
        std::ranges::all_of(std::array{1.0, 0.7654321, 1.23e-10, 4.56e-20}, [&](double fraction) {
            const TailSample sample = tail_sample(formula, fraction * last.x);
            return std::abs(sample.value - last.value) + sample.error <= 1e-12 * size;
        });
    if (!reached) {
        return tail_by_walking(formula, edge, direction, size);
    }
    return {Tail::Kind::settles, std::abs(last.value) <= 1e-14 * size ? 0 : last.value, last.x};
}

std::optional<Interval> period_of(const Expression& formula, double size) {
    const double inner = longest_inner_period(formula);
    for (int halves = 1; inner > 0 && halves <= 48; ++halves) {
        const double exact = inner * halves / 2;
        const double rounded = parse_number(format_number(exact, 10)).value_or(exact);
        const double period = std::abs(rounded - exact) < 1e-13 * exact ? rounded : exact;
        const auto repeats = [&](double phase) {
            return std::abs(evaluate(formula, (phase + 1) * period) - evaluate(formula, phase * period)) <=
                   1e-9 * size;
        };
        if (std::ranges::all_of(std::array{-7.31, -1.13, -0.927, -0.41, 0.0137, 0.291, 0.577, 0.803, 3.69},
                                repeats)) {
            return Interval{0, period};
        }
    }
    return std::nullopt;
}

}  // namespace undular
