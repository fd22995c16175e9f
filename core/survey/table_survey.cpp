#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <memory>
#include <span>
#include <utility>

#include "core/formula/number.hpp"
#include "core/problem/input_error.hpp"
#include "core/problem/limits.hpp"
#include "core/survey/landmarks.hpp"
#include "core/survey/rough_data.hpp"
#include "core/survey/spline.hpp"
#include "core/survey/survey.hpp"

namespace undular {
namespace {

/// The points that continue a table at each end; enough for the spline's own ends not to matter.
constexpr int continuation_points = 96;

void check_table(const Table& table) {
    const auto usable = [](double value) { return std::abs(value) <= limits::max_magnitude; };
    if (table.x.size() != table.u.size() || table.x.size() < limits::min_table_rows ||
        table.x.size() > limits::max_table_rows) {
        throw InputError(
            Field::initial_data,
            fmt::format("the table has {} values of x and {} of u, but must have equally many, from {} to {}",
                        table.x.size(), table.u.size(), limits::min_table_rows, limits::max_table_rows));
    }
    if (!std::ranges::all_of(table.x, usable) || !std::ranges::all_of(table.u, usable) ||
        std::ranges::adjacent_find(table.x, std::greater_equal()) != table.x.end()) {
        throw InputError(Field::initial_data,
                         fmt::format("a table must have increasing x, and no number larger than {}",
                                     format_number(limits::max_magnitude)));
    }
}

/// Whether the curve stays near the points around it, as one of high degree through noise or a gap does not.
bool keeps_to(const Profile& curve, const Table& table) {
    const auto [least, greatest] = std::ranges::minmax(table.u);
    const std::span<const double> u(table.u);
    for (std::size_t i = 1; i < u.size(); ++i) {
        const std::size_t first = i - std::min<std::size_t>(i, 2);
        const auto [low, high] = std::ranges::minmax(u.subspan(first, std::min(i + 2, u.size()) - first));
        const double slack = 0.15 * (high - low) + 0.002 * (greatest - least) + 1e-12 * std::abs(high);
        for (const double fraction : {0.25, 0.5, 0.75}) {
            if (!Interval{low, high}.widened(slack).contains(
                    curve(std::lerp(table.x[i - 1], table.x[i], fraction)))) {
                return false;
            }
        }
    }
    return true;
}

/// Cubics that never overshoot, with the slopes of Fritsch and Butland, and level at the ends.
Profile monotone_curve(Table points) {
    return [table = std::make_shared<const Table>(std::move(points))](double x) {
        const auto chord = [&](std::size_t i) {
            return (table->u[i + 1] - table->u[i]) / (table->x[i + 1] - table->x[i]);
        };
        const auto slope = [&](std::size_t i) {
            const bool monotone = i > 0 && i + 1 < table->x.size() && chord(i - 1) * chord(i) > 0;
            return monotone ? 2 / (1 / chord(i - 1) + 1 / chord(i)) : 0;
        };
        const auto i = static_cast<std::size_t>(
            std::upper_bound(table->x.begin() + 1, table->x.end() - 1, x) - table->x.begin() - 1);
        const double h = table->x[i + 1] - table->x[i];
        const double s = (x - table->x[i]) / h;
        return std::lerp(table->u[i], table->u[i + 1], s * s * (3 - 2 * s)) +
               h * s * (1 - s) * ((1 - s) * slope(i) - s * slope(i + 1));
    };
}

/// The smoothest curve through `points` that keeps to `table`, which is all or part of them.
Profile interpolant(const Table& points, const Table& table) {
    for (const std::size_t degree : {7, 5, 3}) {
        if (degree < points.x.size()) {
            Profile curve = [spline = std::make_shared<const Spline>(points.x, points.u, degree)](double x) {
                return (*spline)(x);
            };
            if (keeps_to(curve, table)) {
                return curve;
            }
        }
    }
    return monotone_curve(points);
}

/// Adds points at the right end that level off. Where the last steps shrink, as in a tail, the later ones go
/// on shrinking at that rate; otherwise they die away within a few points.
void continue_to_constant(Table& table) {
    const std::size_t last = table.x.size() - 1;
    const auto step = [&](std::size_t back) { return table.x[last - back] - table.x[last - back - 1]; };
    const auto slope = [&](std::size_t back) {
        return (table.u[last - back] - table.u[last - back - 1]) / step(back);
    };
    const auto decay = [&](std::size_t back) {
        return 2 * std::log(slope(back + 1) / slope(back)) / (step(back) + step(back + 1));
    };
    const double span = table.x[last] - table.x.front();
    const bool tail = decay(0) > 0 && decay(1) > decay(0) / 2 && decay(1) < 2 * decay(0);
    const double usual_step = std::max(step(0), (step(0) + step(1) + step(2)) / 3);
    const double rate = tail ? std::max(decay(0), 4 / span) : 1 / usual_step;
    const double end_slope =
        tail ? slope(0) * std::exp(-rate * step(0) / 2) : slope(0) * step(0) / usual_step;
    const double end_x = table.x[last];
    const double end_u = table.u[last];
    double distance = 0;
    double spacing = usual_step;
    for (int i = 0; i < continuation_points || rate * distance < 40; ++i) {
        distance += spacing;
        spacing = std::max(spacing, std::min(1.2 * spacing, 0.25 / rate));
        table.x.push_back(end_x + distance);
        table.u.push_back(end_u - end_slope * std::expm1(-rate * distance) / rate);
    }
}

void mirror(Table& table) {
    std::ranges::reverse(table.x);
    std::ranges::reverse(table.u);
    std::ranges::transform(table.x, table.x.begin(), std::negate());
}

/// Bends the continuation after the point `end` gradually, so that it levels off at `limit`.
void lead_to(double limit, std::size_t end, Table& table) {
    const double start = table.u[end];
    const double level = table.u.back();
    for (std::size_t i = end + 1; i < table.u.size() && level != start; ++i) {
        table.u[i] += (limit - level) * std::pow((table.u[i] - start) / (level - start), 4);
    }
    table.u.back() = level != start ? limit : level;
}

/// A limit is as uncertain as it is far from the table's last value. Two that could be the same are made so,
/// or a hump that was cut off unevenly would count as a step.
Table continued_on_line(const Table& table) {
    Table longer = table;
    std::array<double, 2> limit{};
    std::array<double, 2> doubt{};
    std::array<std::size_t, 2> added{};
    for (const std::size_t end : {0, 1}) {
        const std::size_t size = longer.u.size();
        continue_to_constant(longer);
        limit[end] = longer.u.back();
        doubt[end] = std::abs(limit[end] - longer.u[size - 1]);
        added[end] = longer.u.size() - size;
        mirror(longer);
    }
    const auto [least, greatest] = std::ranges::minmax(table.u);
    const double gap = std::abs(limit[0] - limit[1]);
    if (gap == 0 || gap > std::min(doubt[0] + doubt[1], 0.02 * (greatest - least))) {
        return longer;
    }
    const bool could_vanish = std::abs(limit[0]) <= doubt[0] && std::abs(limit[1]) <= doubt[1];
    const double common = could_vanish ? 0 : std::lerp(limit[0], limit[1], doubt[0] / (doubt[0] + doubt[1]));
    for (const std::size_t end : {0, 1}) {
        lead_to(common, longer.u.size() - 1 - added[end], longer);
        mirror(longer);
    }
    return longer;
}

/// The table with its own points repeated beyond each end, if it covers one period and no more. A last point
/// that repeats the first may be there or not.
std::optional<Table> continued_periodically(const Table& table, Interval period) {
    const double mean_step = (table.x.back() - table.x.front()) / static_cast<double>(table.x.size() - 1);
    const double gap = table.x.front() + period.width() - table.x.back();
    const bool closed = std::abs(gap) < 1e-2 * mean_step;
    const auto [least, greatest] = std::ranges::minmax(table.u);
    if ((closed && std::abs(table.u.back() - table.u.front()) > 1e-3 * (greatest - least)) ||
        (!closed && (gap < 0 || gap > 2 * mean_step))) {
        return std::nullopt;
    }
    const double turns = std::round((period.low - table.x.front()) / period.width());
    Table repeated;
    for (int copy = -2; copy <= 2; ++copy) {
        for (std::size_t i = 0; i < table.x.size() - (closed ? 1 : 0); ++i) {
            const double x = table.x[i] + (turns + copy) * period.width();
            if (period.widened(continuation_points * mean_step).contains(x)) {
                repeated.x.push_back(x);
                repeated.u.push_back(table.u[i]);
            }
        }
    }
    return repeated;
}

}  // namespace

InitialData survey(const Table& table, const SurveyOptions& options) {
    check_table(table);
    const auto periodic = options.period ? continued_periodically(table, *options.period) : std::nullopt;
    const Table points = periodic ? *periodic : continued_on_line(table);
    const Interval extent{points.x.front(), points.x.back()};
    const Interval ends{points.u.front(), points.u.back()};

    RoughData rough;
    rough.data.value = [curve = interpolant(points, periodic ? points : table), extent, ends](double x) {
        if (x <= extent.low || x >= extent.high) {
            return x <= extent.low ? ends.low : ends.high;
        }
        return curve(x);
    };
    rough.grid = points.x;
    if (const auto& period = options.period) {
        std::erase_if(rough.grid, [&](double x) { return x <= period->low || x >= period->high; });
        rough.grid.insert(rough.grid.begin(), period->low);
        rough.grid.push_back(period->high);
        rough.seams = {*period};
    } else {
        rough.data.left_limit = ends.low;
        rough.data.right_limit = ends.high;
        rough.seams = {{table.x.front(), table.x.back()}};
    }
    chart(rough.data, rough.grid, options.period);
    return finished(std::move(rough), options);
}

}  // namespace undular
