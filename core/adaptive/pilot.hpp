#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <vector>

#include "core/adaptive/blow_up.hpp"
#include "core/adaptive/brief.hpp"
#include "core/adaptive/focus.hpp"
#include "core/adaptive/step_control.hpp"
#include "core/spectral/collocation.hpp"

namespace undular {

/// The numerics that were good enough from one time on.
struct Leg {
    double start = 0;
    Grid grid;
    Step step;
};

/// Why a pilot went no further.
enum class Obstacle : std::uint8_t { stopped, blow_up, too_many_modes, too_much_work, step_vanished };

/// A part of the run as the pilot flew it. It ends on a frame, unless the peak is surging or it met an
/// obstacle.
struct Stretch {
    std::vector<Leg> legs;
    double end = 0;
    Series u;  ///< At the end.
    bool surging = false;
    std::optional<BlowUp> forecast{};
    std::optional<Obstacle> obstacle{};
    double steps_to_go = 0;  ///< At the present step.
};

/// Solves the problem once while it finds the grid and the step: each step is checked for waves that outgrow
/// the grid, some against two half steps, and one that fails either check is done again.
class Pilot {
public:
    /// `initial` resolves the data. `brief` must outlive the pilot.
    Pilot(const Brief& brief, const Series& initial, std::stop_token stop);

    /// Must not be called after a stretch that reaches the horizon or has an obstacle.
    Stretch next();

private:
    void try_step(double until, Stretch& stretch);
    /// The error of the step just taken, as a multiple of what is allowed.
    double excess_error(Step step);
    void go_back(Stretch& stretch);
    void move_to(Grid grid);
    void refocus();
    [[nodiscard]] Grid grid_for(const Series& u, const Focus& focus) const;
    std::optional<Obstacle> enlarge_grid();
    void shrink_grid_if_worthwhile();
    std::optional<Obstacle> obstacle_ahead();
    [[nodiscard]] double share_of_run(double step) const;
    [[nodiscard]] double allowed_error(double step) const;
    [[nodiscard]] double allowed_slack(double step) const;
    [[nodiscard]] double allowed_spill() const;

    const Brief& brief_;
    std::stop_token stop_;
    StepControl control_;
    BlowUpWatch watch_;

    Series u_;
    std::unique_ptr<Stepper> stepper_;
    std::unique_ptr<Stepper> checker_;
    std::optional<Collocation> collocation_;
    std::optional<Focus> focus_;
    std::vector<double> spill_filter_;
    Series error_;
    struct Checkpoint {
        double time = 0;
        Series u;
    } checkpoint_;

    double time_ = 0;
    int frame_ = 0;
    double step_ = 0;
    double accuracy_ = 0;  ///< The tolerance in units of u.
    double work_ = 0;  ///< Nodes times iterations, so that limits on it give the same run on every machine.
    double work_before_blow_up_ = 0;
    double work_per_time_ = 0;
    int steps_on_grid_ = 0;
};

}  // namespace undular
