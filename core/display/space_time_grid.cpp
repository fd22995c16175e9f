#include "core/display/space_time_grid.hpp"

#include <algorithm>

#include "core/display/graph.hpp"

namespace undular {

SpaceTimeGrid::SpaceTimeGrid(const GridLayout& layout) : layout_(layout) {
    cells_.reserve(static_cast<std::size_t>(layout.columns) * static_cast<std::size_t>(layout.rows));
}

std::span<const float> SpaceTimeGrid::row(int index) const {
    const auto columns = static_cast<std::size_t>(layout_.columns);
    return std::span(cells_).subspan(static_cast<std::size_t>(index) * columns, columns);
}

std::optional<double> SpaceTimeGrid::value_at(double position, double time) const {
    const double column = (position - layout_.shown.low) / layout_.shown.width() * layout_.columns;
    const double index = (time - layout_.times.low) / layout_.times.width() * layout_.rows;
    if (column >= 0 && column < layout_.columns && index >= 0 && index < filled_rows_) {
        return layout_.level + row(static_cast<int>(index))[static_cast<std::size_t>(column)];
    }
    return std::nullopt;
}

double SpaceTimeGrid::next_time() const {
    return layout_.times.low + layout_.times.width() * (filled_rows_ + 0.5) / layout_.rows;
}

bool SpaceTimeGrid::can_extend(const History& history) const {
    return filled_rows_ < layout_.rows && history.frames().size() > 1 &&
           history.frames().back()->time >= next_time();
}

void SpaceTimeGrid::extend(const History& history) {
    const double time = next_time();
    if (!morph_ || time > morph_times_.high) {
        const std::vector<FramePtr>& frames = history.frames();
        const auto later = std::ranges::lower_bound(frames.begin() + 1, frames.end(), time, {}, &Frame::time);
        const Frame& earlier = **(later - 1);
        std::vector<double> before =
            morph_ && earlier.time == morph_times_.high ? morph_->after() : sample(earlier);
        morph_.emplace(std::move(before), sample(**later));
        morph_times_ = {earlier.time, (*later)->time};
    }
    const auto columns = static_cast<std::size_t>(layout_.columns);
    cells_.resize(cells_.size() + columns);
    morph_->write(std::max(0.0, (time - morph_times_.low) / morph_times_.width()),
                  std::span(cells_).last(columns));
    ++filled_rows_;
}

std::vector<double> SpaceTimeGrid::sample(const Frame& frame) const {
    // Midway between the extremes of a cell: oscillations finer than the grid give their mean, not a moiré.
    const Curve trace =
        Graph(frame.u, {layout_.frame_speed * frame.time}).trace(layout_.shown, layout_.columns);
    std::vector<double> values(trace.size() / 2);
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = (trace[2 * i].u + trace[2 * i + 1].u) / 2 - layout_.level;
    }
    return values;
}

}  // namespace undular
