#pragma once

#include <span>
#include <vector>

#include "core/spectral/fft.hpp"
#include "core/spectral/grid.hpp"

namespace undular {

/// Goes between the coefficients of a series and its values on the nodes of one grid, in the order of
/// Grid::nodes(). It keeps its working space, so each thread needs its own.
class Collocation {
public:
    explicit Collocation(const Grid& grid);

    [[nodiscard]] const Grid& grid() const { return grid_; }
    /// The values of a series of this domain with no more modes than the grid, each mode multiplied by its
    /// entry in `gain` if there is one. They last until the next call.
    std::span<const double> values(const Series& series, std::span<const double> gain = {});
    /// The series that takes these values.
    Series interpolant(std::span<const double> values);

private:
    Grid grid_;
    RealFft fft_;
};

/// Weights for ∫ dx over the nodes of a grid. On the line they are those of Clenshaw and Curtis times dx/dl,
/// and zero at ±∞.
std::vector<double> quadrature_weights(const Grid& grid);

}  // namespace undular
