#include "core/display/polyline.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace undular {
namespace {

/// The fractions of a segment that lie in the box, by the method of Liang and Barsky.
std::optional<Interval> part_inside(CurvePoint from, CurvePoint to, const Box& box) {
    Interval part{0, 1};
    const auto narrow = [&part](double start, double change, Interval side) {
        if (change == 0) {
            return side.contains(start);
        }
        const double one = (side.low - start) / change;
        const double other = (side.high - start) / change;
        part = {std::max(part.low, std::min(one, other)), std::min(part.high, std::max(one, other))};
        return part.low <= part.high;
    };
    const bool finite = std::isfinite(from.x + from.u + to.x + to.u);
    if (finite && narrow(from.x, to.x - from.x, box.x) && narrow(from.u, to.u - from.u, box.u)) {
        return part;
    }
    return std::nullopt;
}

/// The part of a polygon where `depth`, a linear function, is not negative.
template <class Depth>
Curve cut_polygon(const Curve& polygon, Depth depth) {
    Curve result;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const CurvePoint from = polygon[i];
        const CurvePoint to = polygon[(i + 1) % polygon.size()];
        if (depth(from) >= 0) {
            result.push_back(from);
        }
        if ((depth(from) >= 0) != (depth(to) >= 0)) {
            result.push_back(between(from, to, depth(from) / (depth(from) - depth(to))));
        }
    }
    return result;
}

/// The indices of the crests and troughs, which alternate.
std::vector<std::size_t> turning_points(const Curve& curve) {
    std::vector<std::size_t> turns;
    double heading = 0;
    for (std::size_t i = 1; i < curve.size(); ++i) {
        const double change = curve[i].u - curve[i - 1].u;
        if (change * heading < 0) {
            turns.push_back(i - 1);
        }
        heading = change != 0 ? change : heading;
    }
    return turns;
}

}  // namespace

std::vector<Curve> clip_line(const Curve& curve, const Box& box) {
    std::vector<Curve> pieces;
    bool joined = false;
    for (std::size_t i = 1; i < curve.size(); ++i) {
        if (joined && box.contains(curve[i])) {
            pieces.back().push_back(curve[i]);
            continue;
        }
        const std::optional<Interval> part = part_inside(curve[i - 1], curve[i], box);
        if (part) {
            if (!joined) {
                pieces.push_back({between(curve[i - 1], curve[i], part->low)});
            }
            pieces.back().push_back(between(curve[i - 1], curve[i], part->high));
        }
        joined = part && box.contains(curve[i]);
    }
    return pieces;
}

Curve clip_polygon(Curve polygon, const Box& box) {
    polygon = cut_polygon(polygon, [&](CurvePoint point) { return point.x - box.x.low; });
    polygon = cut_polygon(polygon, [&](CurvePoint point) { return box.x.high - point.x; });
    polygon = cut_polygon(polygon, [&](CurvePoint point) { return point.u - box.u.low; });
    return cut_polygon(polygon, [&](CurvePoint point) { return box.u.high - point.u; });
}

Curve simplified(const Curve& curve, double tolerance) {
    // Reumann and Witkam: follow the first direction from each kept point until the curve leaves the strip
    // about it or turns back.
    Curve result;
    for (std::size_t kept = 0; kept < curve.size();) {
        const CurvePoint start = curve[kept];
        result.push_back(start);
        std::size_t last = kept + 1;
        const auto distance = [&](std::size_t i) {
            const double across = curve[i].x - start.x;
            const double up = curve[i].u - start.u;
            return std::sqrt(across * across + up * up);
        };
        while (last + 1 < curve.size() && distance(last) < tolerance / 4) {
            ++last;
        }
        if (last + 1 < curve.size()) {
            double reached = distance(last);
            const double cosine = (curve[last].x - start.x) / reached;
            const double sine = (curve[last].u - start.u) / reached;
            for (; last + 1 < curve.size(); ++last) {
                const CurvePoint step{curve[last + 1].x - start.x, curve[last + 1].u - start.u};
                const double along = step.x * cosine + step.u * sine;
                if (along < reached || std::abs(step.u * cosine - step.x * sine) > tolerance / 2) {
                    break;
                }
                reached = along;
            }
        }
        kept = last;
    }
    return result;
}

LinesAndBands merge_oscillations(const Curve& curve, double wavelength) {
    constexpr std::size_t least_turns = 6;
    const std::vector<std::size_t> turns = turning_points(curve);
    const auto at = [&](std::size_t index) { return curve.begin() + static_cast<std::ptrdiff_t>(index); };
    LinesAndBands result;
    std::size_t line_start = 0;
    for (std::size_t first = 0; first + 1 < turns.size();) {
        std::size_t end = first + 2;
        while (end < turns.size() && std::abs(curve[turns[end]].x - curve[turns[end - 2]].x) < wavelength &&
               std::abs(curve[turns[end]].u - curve[turns[end - 1]].u) > wavelength / 4) {
            ++end;
        }
        if (end - first < least_turns) {
            ++first;
            continue;
        }
        Curve band;
        Curve way_back;
        for (std::size_t turn = first; turn < end; ++turn) {
            ((turn - first) % 2 == 0 ? band : way_back).push_back(curve[turns[turn]]);
        }
        band.insert(band.end(), way_back.rbegin(), way_back.rend());
        result.bands.push_back(std::move(band));
        result.lines.emplace_back(at(line_start), at(turns[first] + 1));
        line_start = turns[end - 1];
        first = end;
    }
    result.lines.emplace_back(at(line_start), curve.end());
    return result;
}

}  // namespace undular
