#include "core/display/waterfall.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/display/graph.hpp"
#include "core/display/polyline.hpp"

namespace undular {

std::vector<FramePtr> evenly_spaced_frames(const History& history, double time_span, int intervals) {
    std::vector<FramePtr> frames;
    for (int slot = 0; slot <= intervals && !history.empty(); ++slot) {
        const double time = time_span * slot / intervals;
        if (time > history.frames().back()->time + 1e-9 * time_span) {
            break;
        }
        FramePtr frame = history.at(time);
        if (frames.empty() || frames.back() != frame) {
            frames.push_back(std::move(frame));
        }
    }
    return frames;
}

double Waterfall::slot_at(double x) const {
    return std::max(0.0, (x - view_.shown.low - view_.depth.x) * 2 * view_.columns / view_.shown.width());
}

Waterfall::Row Waterfall::row_behind(std::size_t count, const Frame& frame) const {
    const Curve profile = Graph(frame.u, {view_.frame_speed * frame.time}).trace(view_.shown, view_.columns);
    const auto offset =
        static_cast<std::size_t>(std::lround(slot_at(view_.place({view_.shown.low, 0}, frame.time).x)));
    Row row{frame.time, {}, count > 0 ? rows_[count - 1].horizon : std::vector<double>{}};
    row.horizon.resize(std::max(row.horizon.size(), offset + profile.size()),
                       -std::numeric_limits<double>::infinity());

    CurvePoint previous;
    double previous_clearance = 0;
    for (std::size_t i = 0; i < profile.size(); ++i) {
        const CurvePoint point = view_.place(profile[i], frame.time);
        double& horizon = row.horizon[offset + i];
        const double clearance = point.u - horizon;
        if (clearance > 0 && previous_clearance <= 0) {
            row.visible.emplace_back();
        }
        const double change = previous_clearance - clearance;
        if (i > 0 && (clearance > 0) != (previous_clearance > 0) && std::isfinite(change)) {
            row.visible.back().push_back(between(previous, point, previous_clearance / change));
        }
        if (clearance > 0) {
            row.visible.back().push_back(point);
            horizon = point.u;
        }
        previous = point;
        previous_clearance = clearance;
    }
    return row;
}

double Waterfall::time_at(CurvePoint point) const {
    double time = 0;
    for (const Row& row : rows_) {
        // Beside a row, its nearer end stands in.
        const double first = std::round(slot_at(view_.place({view_.shown.low, 0}, row.time).x));
        const double slot = std::clamp(slot_at(point.x), first, static_cast<double>(row.horizon.size() - 1));
        const double gap = point.u - row.horizon[static_cast<std::size_t>(slot)];
        if (gap <= 0) {
            return row.time;
        }
        time = row.time + gap / view_.depth.u * view_.time_span;
    }
    return std::min(time, view_.time_span);
}

}  // namespace undular
