#include "core/stepping/block_band.hpp"

namespace undular {
namespace {

template <typename Real, std::size_t Count>
using InversePivots = std::array<tiles::Matrix<Real>, Count>;

template <typename Real, std::size_t Count>
UNDULAR_VECTORISED void eliminate_tile_rows(const std::vector<TileRow<Real>>& matrix, std::size_t which,
                                            std::complex<double> shift,
                                            InversePivots<Real, Count>* inverses) {
    for (std::size_t row = 0; row < matrix.size(); ++row) {
        tiles::Matrix<Real>& pivot = inverses[row][which];
        pivot = {};
        for (int j = 0; j < tiles::size; ++j) {
            for (int i = 0; i < tiles::size / 2; ++i) {
                pivot[j].re[2 * i + 1 - j % 2] = matrix[row].middle[j][i];
            }
            pivot[j].re[j] = matrix[row].diagonal[j] + static_cast<Real>(shift.real());
            pivot[j].im[j] = static_cast<Real>(shift.imag());
        }
        for (int j = 0; j < tiles::size && row > 0; ++j) {
            const auto carried = tiles::times_column(inverses[row - 1][which], matrix[row - 1].upper, j);
            tiles::subtract(pivot[j], tiles::times(matrix[row].lower, carried.re.data(), carried.im.data()));
        }
        tiles::invert(pivot);
    }
}

/// out = the tile of (re, im) - x
template <typename Real>
void subtract_from_tile(const Real* re, const Real* im, const tiles::Vector<Real>& x, Real* out_re,
                        Real* out_im) {
#pragma omp simd
    for (int i = 0; i < tiles::size; ++i) {
        out_re[i] = re[i] - x.re[i];
        out_im[i] = im[i] - x.im[i];
    }
}

template <typename Real, std::size_t Count>
UNDULAR_VECTORISED void substitute_tile_rows(const std::vector<TileRow<Real>>& matrix,
                                             const InversePivots<Real, Count>* inverses,
                                             const std::array<Real*, 2 * Count> parts) {
    const auto re = [&parts](std::size_t which, std::size_t row) {
        return parts[2 * which] + row * tiles::size;
    };
    const auto im = [&parts](std::size_t which, std::size_t row) {
        return parts[2 * which + 1] + row * tiles::size;
    };
    std::array<tiles::Vector<Real>, Count> carried{};
    for (std::size_t row = 0; row < matrix.size(); ++row) {
        for (std::size_t m = 0; m < Count; ++m) {
            const auto from_above =
                row == 0 ? carried[m] : tiles::times(matrix[row].lower, re(m, row - 1), im(m, row - 1));
            subtract_from_tile(re(m, row), im(m, row), from_above, carried[m].re.data(),
                               carried[m].im.data());
        }
        for (std::size_t m = 0; m < Count; ++m) {
            tiles::multiply(inverses[row][m], carried[m], re(m, row), im(m, row));
        }
    }
    for (std::size_t row = matrix.size() - 1; row-- > 0;) {
        for (std::size_t m = 0; m < Count; ++m) {
            carried[m] = tiles::times(matrix[row].upper, re(m, row + 1), im(m, row + 1));
        }
        for (std::size_t m = 0; m < Count; ++m) {
            tiles::Vector<Real> from_below;
            tiles::multiply(inverses[row][m], carried[m], from_below.re.data(), from_below.im.data());
            subtract_from_tile(re(m, row), im(m, row), from_below, re(m, row), im(m, row));
        }
    }
}

}  // namespace

template <typename Real, std::size_t Count>
void BlockBand<Real, Count>::factorise(const std::array<std::complex<double>, Count>& shifts) {
    for (std::size_t which = 0; which < Count; ++which) {
        eliminate_tile_rows<Real, Count>(matrix_, which, shifts[which], inverse_pivots_.data());
    }
}

template <typename Real, std::size_t Count>
void BlockBand<Real, Count>::solve(const std::array<Real*, 2 * Count>& parts) const {
    substitute_tile_rows<Real, Count>(matrix_, inverse_pivots_.data(), parts);
}

template class BlockBand<float, 1>;
template class BlockBand<float, 2>;
template class BlockBand<double, 1>;
template class BlockBand<double, 2>;

}  // namespace undular
