#include "core/adaptive/window.hpp"

#include <algorithm>
#include <cmath>

#include "core/adaptive/pilot.hpp"
#include "core/diagnostics/sizes.hpp"

namespace undular {
namespace {

/// As far as solitons, the oscillations of a shock and the Airy fronts at their edges can get.
Interval nonlinear_reach(const Problem& problem) {
    const double time = problem.final_time;
    const double dispersion = problem.equation.dispersion;
    const Interval speeds = speeds_of(problem.equation, problem.initial.range);
    const double trailing = 1.5 * speeds.width();
    const double leading = 0.5 * speeds.width();
    const Interval& core = problem.initial.core;
    return core
        .hull({core.low + time * (speeds.low - (dispersion > 0 ? trailing : leading)),
               core.high + time * (speeds.high + (dispersion > 0 ? leading : trailing))})
        .widened(4 * std::cbrt(3 * std::abs(dispersion) * time));
}

/// What has been seen, with room for it to grow before the next look: by half its width, or by as far as a
/// background carries it.
Interval watched_around(Interval seen, const Problem& problem) {
    const InitialData& initial = problem.initial;
    const double left = problem.equation.speed(initial.left_limit);
    const double right = problem.equation.speed(initial.right_limit);
    const double time = problem.final_time / 8;
    return Interval{seen.low + time * std::min({left, right, 0.0}),
                    seen.high + time * std::max({left, right, 0.0})}
        .widened(seen.width() / 2 + 4 * std::cbrt(3 * std::abs(problem.equation.dispersion) * time));
}

/// Adds to `seen` the nodes within `watched` where u has visibly left the data.
Interval with_visible_change(Interval seen, const Series& u, const InitialData& initial, Interval watched) {
    constexpr double visible = 0.04;
    const double threshold = visible * amplitude_of(initial);
    const std::vector<double> nodes = grid_of(u).nodes();
    Collocation collocation(grid_of(u));
    const std::span<const double> values = collocation.values(u);
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const double x = nodes[j];
        if (!seen.contains(x) && watched.contains(x) && std::abs(values[j] - initial.value(x)) > threshold) {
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
    constexpr int scout_frames = 480;
    constexpr double scout_tolerance = 3e-2;
    constexpr double scout_work = 2e9;
    Interval seen = problem.initial.core;
    Brief brief{problem,         stepping,  watched_around(seen, problem), problem.final_time, scout_frames,
                scout_tolerance, scout_work};
    Pilot scout(brief, resolve_for(brief, initial).u, stop);
    for (bool going = true; going;) {
        const Stretch stretch = scout.next();
        seen = with_visible_change(seen, stretch.u, problem.initial, brief.window);
        brief.window = watched_around(seen, problem);
        const bool doomed = stretch.forecast && stretch.forecast->time < brief.horizon;
        if (doomed) {
            // The peak races on as it narrows.
            seen = seen.hull(
                Interval{stretch.forecast->place, stretch.forecast->place}.widened(seen.width() / 2));
        } else if (stretch.obstacle && !stretch.surging) {
            seen = seen.hull(nonlinear_reach(problem));
        }
        going = stretch.end < brief.horizon && !stretch.obstacle && !doomed;
    }
    constexpr double margin = 0.1;
    return with_round_ends(seen.widened(margin * seen.width()));
}

}  // namespace undular
