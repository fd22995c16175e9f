#include "core/stepping/banded_stepper.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/spectral/collocation.hpp"
#include "core/spectral/cosine_transform.hpp"
#include "core/spectral/derivative.hpp"
#include "core/stepping/convergence.hpp"
#include "core/stepping/flush_denormals.hpp"
#include "core/stepping/pointwise.hpp"
#include "core/stepping/stage_corrector.hpp"

namespace undular {
namespace {

/// out = u + Σ growth_i (U_i - u): a point of the collocation polynomial of the last step.
template <int Stages>
UNDULAR_VECTORISED void evaluate_polynomial(const std::array<double, Stages> growth,
                                            const Aligned<double>& start,
                                            const StageArrays<Stages>& stage_arrays, double* out) {
    std::array<const double*, Stages> stages{};
    for (int i = 0; i < Stages; ++i) {
        stages[i] = stage_arrays[i].data();
    }
    const double* u = start.data();
    const std::size_t count = start.size();
#pragma omp simd
    for (std::size_t k = 0; k < count; ++k) {
        double change = 0;
#pragma GCC unroll 4
        for (int i = 0; i < Stages; ++i) {
            change += growth[i] * (stages[i][k] - u[k]);
        }
        out[k] = u[k] + change;
    }
}

/// What the invariants lose in unit time to `damping`, at a stage with these values of u and of δE/δu.
UNDULAR_VECTORISED Invariants damping_losses(const std::vector<double>& quadrature, const double* damping,
                                             const double* u, const double* flux) {
    double mass = 0;
    double l2 = 0;
    double energy = 0;
    const double* weights = quadrature.data();
    const std::size_t count = quadrature.size();
#pragma omp simd reduction(+ : mass, l2, energy)
    for (std::size_t j = 0; j < count; ++j) {
        mass += weights[j] * damping[j];
        l2 += weights[j] * damping[j] * u[j];
        energy += weights[j] * damping[j] * flux[j];
    }
    return {mass, 2 * l2, energy};
}

template <int Stages>
class BandedStepper final : public Stepper {
public:
    BandedStepper(const StepperSettings& settings, const Series& u)
        : settings_(settings),
          grid_(grid_of(u)),
          state_(u),
          absorption_(absorption_rates(settings, grid_)),
          linear_(settings, grid_, absorption_),
          derivative_(std::get<TangentMap>(u.domain), grid_.n),
          transform_(grid_.n),
          convergence_(settings.magnitude),
          u_(grid_.n + 1),
          previous_u_(u_) {
        for (StageArrays<Stages>* arrays : {&stages_, &values_, &fluxes_, &slopes_}) {
            arrays->fill(u_);
        }
        if (settings.absorb && settings.measure_absorption) {
            quadrature_ = quadrature_weights(grid_);
        }
        to_symmetric(u.coefficients, u_.data());
    }

    void load(const Series& u) override {
        state_.coefficients = u.coefficients;
        to_symmetric(u.coefficients, u_.data());
        previous_step_ = 0;
    }

    bool advance(Step step) override {
        const FlushDenormals flush;
        // Extrapolation magnifies waves too fast for the step, so after a failure it gets a plain start.
        const bool extrapolated = guess_stages(step.size);
        previous_step_ = 0;
        if (!iterate(step) && !(extrapolated && !guess_stages(step.size) && iterate(step))) {
            return false;
        }
        if (!quadrature_.empty()) {
            measure_absorption(step.size);
        }
        std::swap(u_, previous_u_);
        evaluate_polynomial<Stages>(tableau_.growth_at(1), previous_u_, stages_, u_.data());
        from_symmetric(u_.data(), state_.coefficients);
        previous_step_ = step.size;
        return true;
    }

    [[nodiscard]] const Series& state() const override { return state_; }
    [[nodiscard]] int iterations() const override { return convergence_.iterations(); }
    [[nodiscard]] Invariants absorbed() const override { return absorbed_; }

private:
    /// Continues the collocation polynomial of the last step, if there is one and it need not go far.
    bool guess_stages(double step) {
        constexpr double farthest = 2;
        if (step > farthest * previous_step_) {
            std::fill(stages_.begin(), stages_.end(), u_);
            return false;
        }
        for (int i = 0; i < Stages; ++i) {
            const auto growth = tableau_.growth_at(1 + tableau_.nodes[i] * step / previous_step_);
            evaluate_polynomial<Stages>(growth, previous_u_, stages_, slopes_[i].data());
        }
        std::swap(stages_, slopes_);
        return true;
    }

    /// Single precision suffices until the stiffest entries drown the identity in their rounding.
    bool iterate(Step step) {
        constexpr double stiffest_for_float = 1e6;
        const double wavenumber = grid_.top_wavenumber();
        const double stiffness =
            step.size * std::abs(settings_.equation.dispersion) * std::pow(wavenumber, 3);
        return stiffness < stiffest_for_float ? iterate_with(quick_corrector_, step)
                                              : iterate_with(precise_corrector_, step);
    }

    template <typename Corrector>
    bool iterate_with(std::optional<Corrector>& corrector, Step step) {
        if (!corrector) {
            corrector.emplace(linear_, absorption_, settings_.magnitude);
        }
        corrector->prepare(step.size);
        convergence_.start(step.slack);
        auto verdict = Convergence::Verdict::go_on;
        while (verdict == Convergence::Verdict::go_on) {
            for (int i = 0; i < Stages; i += 2) {
                transform(stages_, values_, i);
                settings_.absorb ? conservative_slopes(i) : advective_slopes(i);
            }
            verdict = convergence_.judge(corrector->correct(u_, slopes_, stages_));
        }
        return verdict == Convergence::Verdict::converged;
    }

    /// F = ∂x(A u^p/p + B u_xx) for stages `first` and `first` + 1.
    void conservative_slopes(int first) {
        const Equation& equation = settings_.equation;
        const double factor = equation.nonlinear / (2.0 * grid_.n * equation.power);
        for (const int i : {first, first + 1}) {
            const double* u = values_[i].data();
            multiply_by_power(factor, u, equation.power - 1, u, fluxes_[i].data(), grid_.n + 1);
        }
        transform(fluxes_, fluxes_, first);
        for (const int i : {first, first + 1}) {
            derivative_.apply(stages_[i].data(), slopes_[i].data());
            derivative_.add(equation.dispersion, slopes_[i].data(), fluxes_[i].data());
            derivative_.apply(fluxes_[i].data(), slopes_[i].data());
        }
    }

    /// F = A u^(p-1) u_x + B u_xxx. It needs a third transform, and aliases exactly as the paper's form does.
    void advective_slopes(int first) {
        const Equation& equation = settings_.equation;
        for (const int i : {first, first + 1}) {
            derivative_.apply(stages_[i].data(), fluxes_[i].data());
        }
        transform(fluxes_, slopes_, first);
        for (const int i : {first, first + 1}) {
            multiply_by_power(equation.nonlinear / (2.0 * grid_.n), values_[i].data(), equation.power - 1,
                              slopes_[i].data(), slopes_[i].data(), grid_.n + 1);
        }
        transform(slopes_, slopes_, first);
        for (const int i : {first, first + 1}) {
            derivative_.apply(fluxes_[i].data(), fluxes_[i].data());
            derivative_.add(equation.dispersion, fluxes_[i].data(), slopes_[i].data());
        }
    }

    /// Integrates the damping term over the step with the method's own quadrature.
    void measure_absorption(double step) {
        StageArrays<Stages>& damping = slopes_;
        for (int i = 0; i < Stages; ++i) {
            multiply_by_power(1, absorption_.data(), 1, stages_[i].data(), damping[i].data(), grid_.n + 1);
        }
        for (int i = 0; i < Stages; i += 2) {
            transform(damping, damping, i);
            transform(fluxes_, fluxes_, i);
        }
        absorbed_ = {};
        for (int i = 0; i < Stages; ++i) {
            absorbed_ += -step * tableau_.weights[i] *
                         damping_losses(quadrature_, damping[i].data(), values_[i].data(), fluxes_[i].data());
        }
    }

    void transform(const StageArrays<Stages>& from, StageArrays<Stages>& to, int first) {
        transform_.apply(from[first].data(), from[first + 1].data(), to[first].data(), to[first + 1].data());
    }

    const GaussTableau<Stages>& tableau_ = GaussTableau<Stages>::get();
    StepperSettings settings_;
    Grid grid_;
    Series state_;
    Aligned<double> absorption_;
    LinearPart linear_;
    Derivative derivative_;
    CosineTransform transform_;
    Convergence convergence_;
    std::optional<StageCorrector<Stages, float>> quick_corrector_;
    std::optional<StageCorrector<Stages, double>> precise_corrector_;
    std::vector<double> quadrature_;

    Aligned<double> u_;
    Aligned<double> previous_u_;
    double previous_step_ = 0;  ///< Zero unless `stages_` are those of the step from `previous_u_` to `u_`.
    StageArrays<Stages> stages_;
    StageArrays<Stages> values_;
    StageArrays<Stages> fluxes_;
    StageArrays<Stages> slopes_;
    Invariants absorbed_;
};

}  // namespace

std::unique_ptr<Stepper> make_banded_stepper(const StepperSettings& settings, const Series& u) {
    if (settings.scheme == Scheme::irk8) {
        return std::make_unique<BandedStepper<4>>(settings, u);
    }
    return std::make_unique<BandedStepper<2>>(settings, u);
}

}  // namespace undular
