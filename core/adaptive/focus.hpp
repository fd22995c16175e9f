#pragma once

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

    /// Waves with wavenumbers in this band can reach the window in the time that is left.
    Interval reaching;
    double weight_of_others = 0;  ///< Other waves matter only through those that they ride on.

    [[nodiscard]] double weight(double mode) const {
        return reaching.contains(mode * unit_wavenumber) ? 1 : weight_of_others;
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
    /// The largest |u| in the window.
    [[nodiscard]] double magnitude() const { return magnitude_; }

private:
    std::vector<Cell> cells_;
    int top_mode_;
    double magnitude_ = 0;
};

}  // namespace undular
