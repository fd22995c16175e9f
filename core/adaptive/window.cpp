#include "core/adaptive/window.hpp"

#include <algorithm>
#include <cmath>

#include "core/adaptive/pilot.hpp"
#include "core/diagnostics/sizes.hpp"
#include "core/spectral/derivative.hpp"

namespace undular {
namespace {

/// The root mean square wavenumber of the data's slope.
double typical_wavenumber(const Series& u) {
    const Series slope = differentiated(u);
    Collocation collocation(grid_of(u));
    const std::vector<double> weights = quadrature_weights(grid_of(u));
    const auto norm = [&](const Series& series) {
        const std::span<const double> values = collocation.values(series);
        double sum = 0;
        for (std::size_t j = 0; j < values.size(); ++j) {
            sum += weights[j] * values[j] * values[j];
        }
        return std::sqrt(sum);
    };
    const double size = norm(slope);
    return size > 0 ? norm(differentiated(slope)) / size : 0;
}

/// As far as solitons, the oscillations of a shock and the bulk of the radiation can get.
Interval farthest_reach(const Problem& problem, const Series& u) {
    const double time = problem.final_time;
    const double dispersion = problem.equation.dispersion;
    const Interval speeds = speeds_of(problem.equation, problem.initial.range);
    const double front = 4 * std::cbrt(3 * std::abs(dispersion) * time);
    const double radiation = 3 * std::abs(dispersion) * std::pow(typical_wavenumber(u), 2);
    const double trailing = std::max(1.5 * speeds.width(), radiation);
    const double leading = 0.5 * speeds.width();
    const Interval& core = problem.initial.core;
    return core
        .hull({core.low + time * (speeds.low - (dispersion > 0 ? trailing : leading)),
               core.high + time * (speeds.high + (dispersion > 0 ? leading : trailing))})
        .widened(front);
}

/// Adds to `seen` the nodes within `reach` where u has visibly left the data.
Interval with_visible_change(Interval seen, const Series& u, const InitialData& initial, Interval reach) {
    constexpr double visible = 0.04;
    const double threshold = visible * amplitude_of(initial);
    const std::vector<double> nodes = grid_of(u).nodes();
    Collocation collocation(grid_of(u));
    const std::span<const double> values = collocation.values(u);
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const double x = nodes[j];
        if (!seen.contains(x) && reach.contains(x) && std::abs(values[j] - initial.value(x)) > threshold) {
            seen = seen.hull({x, x});
        }
    }
    return seen;
}

Interval with_round_ends(Interval interval) {
    // Dividing by a power of ten gives the nearest number to a short decimal; multiplying by its inverse does
    // not.
    const int exponent = static_cast<int>(std::floor(std::log10(interval.width() / 8)));
    const double power = std::pow(10.0, std::abs(exponent));
    return exponent >= 0
               ? Interval{std::floor(interval.low / power) * power, std::ceil(interval.high / power) * power}
               : Interval{std::floor(interval.low * power) / power, std::ceil(interval.high * power) / power};
}

}  // namespace

Interval choose_window(const Problem& problem, const StepperSettings& stepping, const InitialSeries& initial,
                       const std::stop_token& stop) {
    constexpr int scout_frames = 96;
    constexpr double scout_tolerance = 3e-2;
    constexpr double scout_work = 2e9;
    const Interval reach = farthest_reach(problem, initial.u);
    const Brief brief{problem,      stepping,        reach,     problem.final_time,
                      scout_frames, scout_tolerance, scout_work};
    Pilot scout(brief, resolve_for(brief, initial).u, stop);
    Interval seen = problem.initial.core;
    for (bool going = true; going;) {
        const Stretch stretch = scout.next();
        seen = with_visible_change(seen, stretch.u, problem.initial, reach);
        const bool doomed = stretch.forecast && stretch.forecast->time < brief.horizon;
        if (doomed) {
            // The peak races on as it narrows.
            seen = seen.hull(
                Interval{stretch.forecast->place, stretch.forecast->place}.widened(seen.width() / 3));
        } else if (stretch.obstacle) {
            seen = reach;
        }
        going = stretch.end < brief.horizon && !stretch.obstacle && !doomed;
    }
    constexpr double margin = 0.1;
    return with_round_ends(seen.widened(margin * seen.width()));
}

}  // namespace undular
