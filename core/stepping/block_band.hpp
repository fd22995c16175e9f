#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "core/stepping/tiles.hpp"

namespace undular {

/// One row of tiles of a real block-tridiagonal matrix. It can hold the main diagonal and the odd ones up
/// to 15.
template <typename Real>
struct alignas(cache_line) TileRow {
    tiles::Chequer<Real> lower;
    tiles::Chequer<Real> upper;
    tiles::Chequer<Real> middle;
    tiles::Column<Real> diagonal;
};

/// Solves (shift·I + M) x = r for a real block-tridiagonal M and `Count` complex shifts, by block
/// elimination. Each solve is one long chain of dependent operations, so they run side by side, and share
/// their reads of M.
template <typename Real, std::size_t Count>
class BlockBand {
public:
    explicit BlockBand(std::size_t tile_rows) : matrix_(tile_rows), inverse_pivots_(tile_rows) {}

    [[nodiscard]] std::span<TileRow<Real>> matrix() { return matrix_; }
    void factorise(const std::array<std::complex<double>, Count>& shifts);
    /// `parts` are the real and the imaginary part of r for each shift in turn, in whole tiles. They receive
    /// x.
    void solve(const std::array<Real*, 2 * Count>& parts) const;

private:
    std::vector<TileRow<Real>> matrix_;
    std::vector<std::array<tiles::Matrix<Real>, Count>> inverse_pivots_;
};

}  // namespace undular
