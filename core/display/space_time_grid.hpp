#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/display/morph.hpp"
#include "core/solver/history.hpp"

namespace undular {

/// The cells of a space-time map.
struct GridLayout {
    Interval shown;  ///< Of x - frame_speed·t.
    double frame_speed = 0;
    Interval times;
    int columns = 2;
    int rows = 1;
    /// Cells hold u - level, so that single precision serves for ripples on a high background.
    double level = 0;

    bool operator==(const GridLayout&) const = default;
};

/// u on an even grid in space and time, filled row by row from the earliest time.
class SpaceTimeGrid {
public:
    explicit SpaceTimeGrid(const GridLayout& layout);

    [[nodiscard]] const GridLayout& layout() const { return layout_; }
    [[nodiscard]] int filled_rows() const { return filled_rows_; }
    [[nodiscard]] std::span<const float> row(int index) const;
    /// u in the cell that holds a point, if there is one and it is filled.
    [[nodiscard]] std::optional<double> value_at(double position, double time) const;

    /// Whether there is an empty row that the history reaches.
    [[nodiscard]] bool can_extend(const History& history) const;
    /// Fills that row.
    void extend(const History& history);

private:
    [[nodiscard]] double next_time() const;
    [[nodiscard]] std::vector<double> sample(const Frame& frame) const;

    GridLayout layout_;
    std::vector<float> cells_;
    int filled_rows_ = 0;
    std::optional<Morph> morph_;
    Interval morph_times_;
};

}  // namespace undular
