#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/adaptive/brief.hpp"
#include "core/spectral/grid.hpp"

namespace undular {

/// A run of neighbouring nodes, and how much an error on them matters.
struct Cell {
    std::size_t first = 0;
    std::size_t end = 0;
    double x = 0;                ///< Its middle in θ.
    double unit_wavenumber = 1;  ///< The wavenumber of mode 1 there.
    Interval range;              ///< Of u.

    /// Waves with wavenumbers in this band will be seen in the window. Empty if nothing here matters.
    std::optional<Interval> visible;
    double weight_of_others = 0;  ///< Other waves matter only through the long waves that they stir up.
    bool downstream = false;      ///< Short waves here have left the window for good.

    /// The weight of an error in the modes from `low` to `high`.
    [[nodiscard]] double weight(double low, double high) const {
        const bool seen =
            visible && high * unit_wavenumber >= visible->low && low * unit_wavenumber <= visible->high;
        return seen ? 1 : weight_of_others;
    }
    [[nodiscard]] double largest(std::span<const double> values) const;
};

/// Divides a grid into cells and weighs each by its influence on the window from now to the horizon.
class Focus {
public:
    /// Everything matters, as on a period. `values` are u on the nodes.
    Focus(const Grid& grid, std::span<const double> values);
    Focus(const Grid& grid, std::span<const double> values, const Brief& brief, double time);

    [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
    /// The largest weighted size of an error that is given on the nodes.
    [[nodiscard]] double measure(std::span<const double> error) const;
    /// The same for an error in the top third of the modes.
    [[nodiscard]] double measure_short(std::span<const double> error) const;
    /// The largest |u| in the window.
    [[nodiscard]] double magnitude() const { return magnitude_; }

private:
    std::vector<Cell> cells_;
    int top_mode_;
    double magnitude_ = 0;
};

}  // namespace undular
