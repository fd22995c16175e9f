#include "core/adaptive/focus.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "core/diagnostics/sizes.hpp"

namespace undular {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Short waves travel at A u^(p-1) - 3Bk². For B > 0 any of them can come into the window from the right
/// ("upstream"), but from the left ("downstream") only what the characteristics carry. For B < 0 the sides
/// change places, so all lengths and speeds here are signed to point upstream.
class Influence {
public:
    Influence(const Brief& brief, double time)
        : equation_(brief.problem.equation),
          upstream_(equation_.dispersion > 0 ? 1 : -1),
          window_(signed_interval(brief.window)),
          time_left_(std::max(brief.horizon - time, 0.0)),
          time_to_first_frame_(time > 0 ? brief.frame_time(1) - time : 0),
          downstream_level_(upstream_ > 0 ? brief.problem.initial.left_limit
                                          : brief.problem.initial.right_limit),
          amplitude_(amplitude_of(brief.problem.initial)),
          spreading_(3 * std::abs(equation_.dispersion) * time_left_) {}

    /// Weighs cells that come in order from far downstream. `extent` is the cell's interval of x.
    void weigh(Cell& cell, Interval extent, Interval nearby_range, double downstream_drift) {
        const Interval place = signed_interval(extent);
        const Interval speeds = signed_interval(speeds_of(equation_, nearby_range));
        if (place.high >= window_.low) {
            const double gap = place.low - window_.high - airy_margin() - downstream_drift * time_left_;
            cell.visible = {gap > 0 ? std::sqrt(gap / spreading_) : 0, unbounded};
            if (time_to_first_frame_ > 0 && gap <= 0) {
                excuse_fleeting_waves(cell, place, speeds);
            }
            return;
        }
        const double speed = std::max(speeds.high, 0.0);
        carried_ = carried_ || place.high + speed * time_left_ >= window_.low;
        cell.downstream = true;
        if (!carried_ && place.high + speed * time_left_ + airy_margin() < window_.low) {
            cell.visible.reset();
            return;
        }
        // A wave outruns its own dispersion only if 3Bk² is below the speed of the characteristics.
        cell.visible = {0, std::sqrt(speed / std::abs(equation_.dispersion))};
        constexpr double large = 0.25;
        const double size =
            largest_in({nearby_range.low - downstream_level_, nearby_range.high - downstream_level_});
        cell.weight_of_others = std::min(1.0, std::pow(size / (large * amplitude_), 2));
    }

    [[nodiscard]] Interval signed_interval(Interval interval) const {
        return upstream_ > 0 ? interval : Interval{-interval.high, -interval.low};
    }

private:
    /// Sharp data shed waves so fast that they are gone before the first frame, and following them would be
    /// most of the work. They may be absorbed early, unless they are the harmonics of something nonlinear.
    void excuse_fleeting_waves(Cell& cell, Interval place, Interval speeds) const {
        constexpr double safety = 1.5;
        const double distance = place.high - window_.low + airy_margin();
        const double exit_speed = safety * (distance / time_to_first_frame_ + std::max(speeds.high, 0.0));
        cell.visible = {0, std::sqrt(exit_speed / (3 * std::abs(equation_.dispersion)))};
        const double nonlinearity = 3 * speeds.width() / exit_speed;
        cell.weight_of_others = std::min(1.0, nonlinearity + std::pow(10 * nonlinearity, 2));
    }

    /// Beyond any front the solution dies away like the Airy function of distance/(3Bt)^(1/3).
    [[nodiscard]] double airy_margin() const { return 4 * std::cbrt(spreading_); }

    Equation equation_;
    double upstream_;
    Interval window_;
    double time_left_;
    double time_to_first_frame_;  ///< Zero at the start, when the data themselves are on show.
    double downstream_level_;
    double amplitude_;
    double spreading_;
    bool carried_ = false;  ///< Something further out is on its way, and has to cross this cell.
};

}  // namespace

double Cell::largest(std::span<const double> values) const {
    double size = 0;
    for (std::size_t j = first; j < end; ++j) {
        size = std::max(size, std::abs(values[j]));
    }
    return size;
}

Focus::Focus(const Grid& grid, std::span<const double> values) : top_mode_(grid.top_mode()) {
    constexpr std::size_t most_cells = 128;
    const auto* map = std::get_if<TangentMap>(&grid.domain);
    const std::size_t count = map != nullptr ? std::min(most_cells, values.size() / 2) : 1;
    cells_.resize(count);
    for (std::size_t i = 0; i < count; ++i) {
        Cell& cell = cells_[i];
        cell.first = i * values.size() / count;
        cell.end = (i + 1) * values.size() / count;
        cell.range = range_of(values.subspan(cell.first, cell.end - cell.first));
        cell.visible = {0, unbounded};
        if (map != nullptr) {
            cell.x = map->x_at_angle(std::numbers::pi * static_cast<double>(cell.first + cell.end - 1) /
                                     (2 * grid.n));
            cell.unit_wavenumber = map->wavenumber_at(cell.x);
        }
        magnitude_ = std::max(magnitude_, largest_in(cell.range));
    }
}

Focus::Focus(const Grid& grid, std::span<const double> values, const Brief& brief, double time)
    : Focus(grid, values) {
    if (grid.periodic()) {
        return;
    }
    Influence influence(brief, time);
    const Interval speeds = speeds_of(brief.problem.equation, range_of(values));
    const double downstream_drift = std::max(-influence.signed_interval(speeds).low, 0.0);
    const std::size_t last = cells_.size() - 1;
    magnitude_ = 0;
    for (std::size_t turn = 0; turn <= last; ++turn) {
        const std::size_t i = brief.problem.equation.dispersion > 0 ? last - turn : turn;
        // The neighbours count too, since features move between one weighing and the next.
        const Cell& right = cells_[i > 0 ? i - 1 : i];
        const Cell& left = cells_[std::min(i + 1, last)];
        const Interval extent{i == last ? -unbounded : left.x, i == 0 ? unbounded : right.x};
        influence.weigh(cells_[i], extent, cells_[i].range.hull(left.range).hull(right.range),
                        downstream_drift);
        if (extent.low <= brief.window.high && extent.high >= brief.window.low) {
            magnitude_ = std::max(magnitude_, largest_in(cells_[i].range));
        }
    }
}

double Focus::measure(std::span<const double> error) const {
    double size = 0;
    for (const Cell& cell : cells_) {
        // Whatever reaches the window from downstream is long, and so is integrated well in time.
        const double weight = cell.weight(cell.downstream ? top_mode_ : 0, top_mode_);
        size = weight > 0 ? std::max(size, weight * cell.largest(error)) : size;
    }
    return size;
}

double Focus::measure_short(std::span<const double> error) const {
    double size = 0;
    for (const Cell& cell : cells_) {
        const double weight = cell.weight(2.0 * top_mode_ / 3, top_mode_);
        size = weight > 0 ? std::max(size, weight * cell.largest(error)) : size;
    }
    return size;
}

}  // namespace undular
