#include "core/stepping/gauss_tableau.hpp"

#include <cmath>
#include <numbers>

namespace undular {
namespace {

using Precise = long double;
using PreciseComplex = std::complex<Precise>;

/// The Lagrange polynomial that is 1 at nodes[index] and 0 at the others.
template <typename Number, std::size_t Size>
Number lagrange_basis(const std::array<Number, Size>& nodes, std::size_t index, Number at) {
    Number product = 1;
    for (std::size_t k = 0; k < Size; ++k) {
        if (k != index) {
            product *= (at - nodes[k]) / (nodes[index] - nodes[k]);
        }
    }
    return product;
}

template <int Stages>
struct GaussRule {
    std::array<Precise, Stages> nodes{};
    std::array<Precise, Stages> weights{};

    GaussRule() {
        if constexpr (Stages == 2) {
            const Precise offset = std::numbers::inv_sqrt3_v<Precise> / 2;
            nodes = {0.5L - offset, 0.5L + offset};
            weights = {0.5L, 0.5L};
        } else {
            const Precise inner = std::sqrt((3 - 2 * std::sqrt(1.2L)) / 7) / 2;
            const Precise outer = std::sqrt((3 + 2 * std::sqrt(1.2L)) / 7) / 2;
            const Precise excess = std::sqrt(30.0L) / 72;
            nodes = {0.5L - outer, 0.5L - inner, 0.5L + inner, 0.5L + outer};
            weights = {0.25L - excess, 0.25L + excess, 0.25L + excess, 0.25L - excess};
        }
    }

    /// The integral of one Lagrange polynomial from 0 to `end`.
    [[nodiscard]] Precise integral(std::size_t index, Precise end) const {
        Precise sum = 0;
        for (int k = 0; k < Stages; ++k) {
            sum += weights[k] * lagrange_basis(nodes, index, end * nodes[k]);
        }
        return end * sum;
    }
};

/// The eigenvalues of the Butcher matrix are the roots of Σ (-1)^k (2s-k)! / (k! (s-k)!) λ^(s-k), the
/// reversed denominator of the Padé approximant of exp. The iteration of Durand and Kerner finds them all.
template <int Stages>
std::array<PreciseComplex, Stages> butcher_eigenvalues() {
    std::array<PreciseComplex, Stages> roots;
    for (int i = 0; i < Stages; ++i) {
        roots[i] = std::polar(0.3L, 1.0L + 2 * std::numbers::pi_v<Precise> * i / Stages);
    }
    constexpr int sweeps = 60;
    for (int turn = 0; turn < sweeps * Stages; ++turn) {
        PreciseComplex& root = roots[turn % Stages];
        PreciseComplex correction = 1;
        Precise coefficient = 1;
        for (int k = 1; k <= Stages; ++k) {
            coefficient *= -static_cast<Precise>(Stages - k + 1) / (k * (2 * Stages - k + 1));
            correction = correction * root + coefficient;
        }
        for (int k = 1; k < Stages; ++k) {
            correction /= root - roots[(turn + k) % Stages];
        }
        root -= correction;
    }
    return roots;
}

/// The Butcher matrix integrates a polynomial q of degree s - 1 at the nodes. With π the polynomial that
/// vanishes on them, q = Σ λ^k π^(k) solves ∫q = λ q + const·π, so its values are a right eigenvector. The
/// method's symmetry makes the reversed vector, times the weights, a left one.
template <int Stages>
typename GaussTableau<Stages>::Eigenmode butcher_eigenmode(const GaussRule<Stages>& rule,
                                                           PreciseComplex value) {
    std::array<PreciseComplex, Stages> right{};
    for (int i = 0; i < Stages; ++i) {
        std::array<Precise, Stages + 1> taylor{1};  // Of π about node i.
        for (int j = 0; j < Stages; ++j) {
            for (int k = Stages; k >= 0; --k) {
                taylor[k] = taylor[k] * (rule.nodes[i] - rule.nodes[j]) + (k > 0 ? taylor[k - 1] : 0);
            }
        }
        PreciseComplex factor = 1;
        for (int k = 1; k <= Stages; ++k) {
            right[i] += factor * taylor[k];
            factor *= value * static_cast<Precise>(k + 1);
        }
    }
    const PreciseComplex size = right.back();
    PreciseComplex product = 0;
    for (int i = 0; i < Stages; ++i) {
        product += rule.weights[i] * right[Stages - 1 - i] * right[i];
    }
    typename GaussTableau<Stages>::Eigenmode mode{std::complex<double>(value), {}, {}};
    for (int i = 0; i < Stages; ++i) {
        mode.right[i] = std::complex<double>(right[i] / size);
        mode.left[i] = std::complex<double>(rule.weights[i] * right[Stages - 1 - i] * size / product);
    }
    return mode;
}

template <int Stages>
GaussTableau<Stages> make_tableau() {
    const GaussRule<Stages> rule;
    GaussTableau<Stages> tableau;
    for (int i = 0; i < Stages; ++i) {
        tableau.nodes[i] = static_cast<double>(rule.nodes[i]);
        tableau.weights[i] = static_cast<double>(rule.weights[i]);
        for (int j = 0; j < Stages; ++j) {
            tableau.butcher[i][j] = static_cast<double>(rule.integral(j, rule.nodes[i]));
        }
    }
    std::size_t count = 0;
    for (const PreciseComplex value : butcher_eigenvalues<Stages>()) {
        if (value.imag() > 0) {
            tableau.modes.at(count++) = butcher_eigenmode(rule, value);
        }
    }
    return tableau;
}

}  // namespace

template <int Stages>
typename GaussTableau<Stages>::Row GaussTableau<Stages>::growth_at(double fraction) const {
    Row growth{};
    for (int i = 0; i < Stages; ++i) {
        growth[i] = fraction / nodes[i] * lagrange_basis(nodes, i, fraction);
    }
    return growth;
}

template <int Stages>
const GaussTableau<Stages>& GaussTableau<Stages>::get() {
    static const GaussTableau tableau = make_tableau<Stages>();
    return tableau;
}

template struct GaussTableau<2>;
template struct GaussTableau<4>;

}  // namespace undular
