#pragma once

#include <vector>

#include "core/diagnostics/invariants.hpp"
#include "core/problem/problem.hpp"
#include "core/spectral/collocation.hpp"

namespace undular {

/// What the changes of the invariants are measured against.
class Baseline {
public:
    /// `u` resolves the initial data.
    Baseline(const Problem& problem, const Series& u);

    /// ∫ A u^(p+1)/(p(p+1)) - B u_x²/2. If u₀ does not vanish at infinity, multiples of u² and u are taken
    /// from the density until it does: for a step down to zero this is the paper's Ẽ.
    [[nodiscard]] double energy() const { return energy_; }
    /// A change of ∫u, ∫u² and the plain energy, as a change of ∫u, ∫u² and energy() relative to their sizes.
    [[nodiscard]] Invariants relative(const Invariants& change) const;

private:
    [[nodiscard]] double modified_energy(const Invariants& plain) const;

    double share_of_l2_ = 0;
    double share_of_mass_ = 0;
    double energy_ = 0;
    Invariants scale_;
};

/// Accounts for the changes of the invariants over a run whose grid may change.
///
/// It integrates each density less its value when the grid was taken up, which converges even where the
/// invariant itself is infinite.
class Ledger {
public:
    Ledger(const Problem& problem, const Series& u);

    void book_absorbed(const Invariants& change) { absorbed_ += change; }
    /// Closes the account of one grid at `last` and opens the next at `first`. `remapped` is `last` on the
    /// new domain before it was cut to size; what the cut removes counts as absorbed.
    void change_grid(const Series& last, const Series& remapped, const Series& first);

    /// The change that neither absorption nor `elapsed` time of flux through ±∞ explains.
    Invariants unexplained(const Series& u, double elapsed);
    [[nodiscard]] Invariants absorbed() const { return absorbed_ + cut_off_; }

private:
    class Account {
    public:
        Account(const Equation& equation, const Series& u);
        Invariants change_to(const Series& u);

    private:
        Equation equation_;
        Collocation collocation_;
        std::vector<double> weights_;
        std::vector<Invariants> opening_;
    };

    Equation equation_;
    Invariants inflow_;
    Account account_;
    Invariants on_earlier_grids_;
    Invariants absorbed_;
    Invariants cut_off_;
};

}  // namespace undular
