#pragma once

#include <cstdint>
#include <memory>

#include "core/diagnostics/invariants.hpp"
#include "core/problem/equation.hpp"
#include "core/problem/numerics.hpp"
#include "core/spectral/series.hpp"

namespace undular {

struct StepperSettings {
    Equation equation;
    Method method = Method::chebyshev;
    Scheme scheme = Scheme::irk4;
    bool absorb = false;
    bool measure_absorption = false;
    double magnitude = 1;      ///< The size of u, to which rounding is relative.
    double typical_speed = 0;  ///< Advection at this speed is treated with the linear part.
    double fastest_speed = 0;  ///< The largest |A u^(p-1)|.
    /// Large grids may use another thread. Automatic runs have a better use for it.
    bool second_core = false;
};

/// One step to take.
struct Step {
    double size = 0;
    /// The error in u at which an implicit method may stop iterating. Zero asks for rounding level.
    double slack = 0;
};

/// Advances a series in time on the grid that it was made for.
class Stepper {
public:
    Stepper() = default;
    Stepper(const Stepper&) = delete;
    Stepper& operator=(const Stepper&) = delete;
    virtual ~Stepper() = default;

    /// Replaces the state by another on the same grid.
    virtual void load(const Series& u) = 0;
    /// False if the iteration failed or u overflowed; the state is then unchanged. Allocates nothing.
    [[nodiscard]] virtual bool advance(Step step) = 0;
    [[nodiscard]] virtual const Series& state() const = 0;
    /// How many times the last step evaluated the equation, for each stage that it iterates.
    [[nodiscard]] virtual int iterations() const = 0;
    /// What absorption changed in the last step, if the settings ask to measure it.
    [[nodiscard]] virtual Invariants absorbed() const { return {}; }
};

/// A stepper loaded with `u`. A periodic series gets the Fourier method whatever the settings say.
std::unique_ptr<Stepper> make_stepper(const StepperSettings& settings, const Series& u);

/// The order in time of the stepper that the settings choose.
inline int order_of(const StepperSettings& settings) {
    return settings.method == Method::chebyshev && settings.scheme == Scheme::irk8 ? 8 : 4;
}

}  // namespace undular
