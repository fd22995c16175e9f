#pragma once

#include <cstdint>
#include <memory>

#include "core/diagnostics/ledger.hpp"
#include "core/solver/frame.hpp"
#include "core/stepping/stepper.hpp"

namespace undular {

/// The solution that is shown: it steps as it is told, keeps the books, and makes frames.
class March {
public:
    /// Goes on from `start`, whose drift and absorbed shares carry over. The references must outlive it.
    March(const Problem& problem, const Baseline& baseline, StepperSettings stepping, Interval window,
          const Frame& start);

    [[nodiscard]] const Series& state() const { return stepper_->state(); }
    [[nodiscard]] const Grid& grid() const { return collocation_.grid(); }

    void regrid(const Grid& grid);
    /// False if the step failed; the state is then unchanged.
    [[nodiscard]] bool advance(Step step);
    /// The caller keeps the time, so that it is computed and not accumulated.
    Frame frame(double time);

private:
    void prepare_gauge();

    const Baseline& baseline_;
    StepperSettings stepping_;
    Interval window_;
    Frame start_;
    std::int64_t steps_;
    std::unique_ptr<Stepper> stepper_;
    Ledger ledger_;
    Collocation collocation_;
    std::vector<double> short_wave_filter_;
    std::vector<std::size_t> nodes_in_window_;
};

}  // namespace undular
