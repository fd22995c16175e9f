#include "core/diagnostics/ledger.hpp"

#include <algorithm>
#include <cmath>

#include "core/diagnostics/sizes.hpp"
#include "core/spectral/derivative.hpp"

namespace undular {
namespace {

double potential_factor(const Equation& equation) {
    return equation.nonlinear / (equation.power * (equation.power + 1));
}

std::vector<Invariants> densities_of(const Equation& equation, Collocation& collocation, const Series& u) {
    const double factor = potential_factor(equation);
    const std::span<const double> values = collocation.values(u);
    std::vector<Invariants> densities(values.size());
    for (std::size_t j = 0; j < values.size(); ++j) {
        densities[j] = {values[j], values[j] * values[j],
                        factor * integer_power(values[j], equation.power + 1)};
    }
    const std::span<const double> slopes = collocation.values(differentiated(u));
    for (std::size_t j = 0; j < slopes.size(); ++j) {
        densities[j].energy -= equation.dispersion * slopes[j] * slopes[j] / 2;
    }
    return densities;
}

/// What passes to the right in unit time where u is constant.
Invariants flux_at_level(const Equation& equation, double u) {
    const double mass = equation.speed(u) * u / equation.power;
    return {mass, 2 * equation.speed(u) * u * u / (equation.power + 1), mass * mass / 2};
}

}  // namespace

Baseline::Baseline(const Problem& problem, const Series& u) {
    const Equation& equation = problem.equation;
    const double factor = potential_factor(equation);
    const double left = problem.initial.left_limit;
    const double right = problem.initial.right_limit;
    if (left != 0 || right != 0) {
        // λu + μ is the chord of u^p between the limits, or its tangent if they are equal.
        double lambda = 0;
        for (int i = 0; i < equation.power; ++i) {
            lambda += integer_power(left, i) * integer_power(right, equation.power - 1 - i);
        }
        share_of_l2_ = factor * lambda;
        share_of_mass_ = factor * (integer_power(right, equation.power) - lambda * right);
    }

    const Grid grid = grid_of(u);
    Collocation collocation(grid);
    const std::vector<Invariants> densities = densities_of(equation, collocation, u);
    const std::vector<double> weights = quadrature_weights(grid);
    const std::vector<double> nodes = grid.nodes();
    const Interval near = problem.initial.core.widened(problem.initial.core.width());
    double gradient_energy = 0;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const Invariants part = weights[j] * densities[j];
        energy_ += modified_energy(part);
        gradient_energy +=
            weights[j] * factor * integer_power(densities[j].mass, equation.power + 1) - part.energy;
        if (near.contains(nodes[j])) {
            scale_ += {std::abs(part.mass), part.l2, 0};
        }
    }
    // The energy can vanish, as for the soliton with p = 5, so its gradient part is a floor for its scale.
    // Constant data have neither.
    const double magnitude = magnitude_of(problem.initial);
    const double amplitude = amplitude_of(problem.initial);
    const double faint_gradient = std::abs(equation.dispersion) * amplitude * amplitude / near.width();
    scale_.energy = std::max({std::abs(energy_), std::abs(gradient_energy), faint_gradient});
    if (scale_.l2 == 0) {
        scale_.mass = magnitude * near.width();
        scale_.l2 = magnitude * scale_.mass;
    }
}

double Baseline::modified_energy(const Invariants& plain) const {
    return plain.energy - share_of_l2_ * plain.l2 - share_of_mass_ * plain.mass;
}

Invariants Baseline::relative(const Invariants& change) const {
    return {change.mass / scale_.mass, change.l2 / scale_.l2, modified_energy(change) / scale_.energy};
}

Ledger::Account::Account(const Equation& equation, const Series& u)
    : equation_(equation),
      collocation_(grid_of(u)),
      weights_(quadrature_weights(grid_of(u))),
      opening_(densities_of(equation, collocation_, u)) {}

Invariants Ledger::Account::change_to(const Series& u) {
    const std::vector<Invariants> densities = densities_of(equation_, collocation_, u);
    Invariants change;
    for (std::size_t j = 0; j < densities.size(); ++j) {
        change += weights_[j] * (densities[j] - opening_[j]);
    }
    return change;
}

Ledger::Ledger(const Problem& problem, const Series& u)
    : equation_(problem.equation),
      inflow_(flux_at_level(equation_, problem.initial.left_limit) -
              flux_at_level(equation_, problem.initial.right_limit)),
      account_(equation_, u) {}

void Ledger::change_grid(const Series& last, const Series& remapped, const Series& first) {
    on_earlier_grids_ += account_.change_to(last);
    if (remapped.n() > first.n()) {
        cut_off_ += Account(equation_, remapped).change_to(first);
    }
    account_ = Account(equation_, first);
}

Invariants Ledger::unexplained(const Series& u, double elapsed) {
    return on_earlier_grids_ + account_.change_to(u) - absorbed_ - elapsed * inflow_;
}

}  // namespace undular
