#pragma once

#include <complex>
#include <span>
#include <vector>

#include "core/stepping/tiles.hpp"

namespace undular {

/// One row of tiles of a real block-tridiagonal matrix, which can hold any band of half-width up to 16.
template <typename Real>
struct alignas(cache_line) TileRow {
    tiles::RealMatrix<Real> lower;
    tiles::RealMatrix<Real> diagonal;
    tiles::RealMatrix<Real> upper;
};

/// Solves (shift·I + M) x = r for a real block-tridiagonal M and a complex shift, by block elimination. Only
/// the inverses of the pivot blocks are stored, so that several shifts share the memory of one M.
template <typename Real>
class BlockBand {
public:
    explicit BlockBand(std::size_t tile_rows) : inverse_pivots_(tile_rows) {}

    void factorise(std::span<const TileRow<Real>> matrix, std::complex<double> shift);
    /// `matrix` is the one that was factorised. `re` and `im` hold r and receive x, in whole tiles.
    void solve(std::span<const TileRow<Real>> matrix, Real* re, Real* im) const;

private:
    std::vector<tiles::Matrix<Real>> inverse_pivots_;
};

}  // namespace undular
