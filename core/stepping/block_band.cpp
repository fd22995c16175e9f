#include "core/stepping/block_band.hpp"

namespace undular {
namespace {

template <typename Real>
UNDULAR_VECTORISED void eliminate_tile_rows(std::span<const TileRow<Real>> matrix, std::complex<double> shift,
                                            tiles::Matrix<Real>* inverse_pivots) {
    tiles::RealMatrix<Real> identity{};
    for (int j = 0; j < tiles::size; ++j) {
        identity[j][j] = 1;
    }
    const auto shift_re = static_cast<Real>(shift.real());
    const auto shift_im = static_cast<Real>(shift.imag());
    for (std::size_t row = 0; row < matrix.size(); ++row) {
        tiles::Matrix<Real>& pivot = inverse_pivots[row];
        for (int j = 0; j < tiles::size; ++j) {
#pragma omp simd
            for (int i = 0; i < tiles::size; ++i) {
                pivot[j].re[i] = matrix[row].diagonal[j][i] + shift_re * identity[j][i];
                pivot[j].im[i] = shift_im * identity[j][i];
            }
            if (row > 0) {
                const auto carried = tiles::times(inverse_pivots[row - 1], matrix[row - 1].upper[j]);
                tiles::subtract(pivot[j], tiles::times(matrix[row].lower, carried));
            }
        }
        tiles::invert(pivot);
    }
}

template <typename Real>
tiles::Vector<Real> read_tile(const Real* re, const Real* im, std::size_t row) {
    tiles::Vector<Real> x;
#pragma omp simd
    for (int i = 0; i < tiles::size; ++i) {
        x.re[i] = re[row * tiles::size + i];
        x.im[i] = im[row * tiles::size + i];
    }
    return x;
}

template <typename Real>
void write_tile(const tiles::Vector<Real>& x, Real* re, Real* im, std::size_t row) {
#pragma omp simd
    for (int i = 0; i < tiles::size; ++i) {
        re[row * tiles::size + i] = x.re[i];
        im[row * tiles::size + i] = x.im[i];
    }
}

template <typename Real>
UNDULAR_VECTORISED void substitute_tile_rows(std::span<const TileRow<Real>> matrix,
                                             const tiles::Matrix<Real>* inverse_pivots, Real* re, Real* im) {
    tiles::Vector<Real> neighbour{};
    for (std::size_t row = 0; row < matrix.size(); ++row) {
        tiles::Vector<Real> rest = read_tile(re, im, row);
        tiles::subtract(rest, tiles::times(matrix[row].lower, neighbour));
        neighbour = tiles::times(inverse_pivots[row], rest);
        write_tile(neighbour, re, im, row);
    }
    for (std::size_t row = matrix.size() - 1; row-- > 0;) {
        const auto correction = tiles::times(inverse_pivots[row], tiles::times(matrix[row].upper, neighbour));
        neighbour = read_tile(re, im, row);
        tiles::subtract(neighbour, correction);
        write_tile(neighbour, re, im, row);
    }
}

}  // namespace

template <typename Real>
void BlockBand<Real>::factorise(std::span<const TileRow<Real>> matrix, std::complex<double> shift) {
    eliminate_tile_rows(matrix, shift, inverse_pivots_.data());
}

template <typename Real>
void BlockBand<Real>::solve(std::span<const TileRow<Real>> matrix, Real* re, Real* im) const {
    substitute_tile_rows(matrix, inverse_pivots_.data(), re, im);
}

template class BlockBand<float>;
template class BlockBand<double>;

}  // namespace undular
