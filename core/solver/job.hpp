#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>

#include "core/adaptive/initial_series.hpp"
#include "core/diagnostics/ledger.hpp"
#include "core/solver/solve.hpp"

namespace undular {

/// What every kind of run is given.
struct Job {
    const Problem& problem;
    const InitialSeries& initial;
    const Baseline& baseline;
    StepperSettings stepping;
    Interval window;
    double tolerance = default_tolerance;
    std::stop_token stop{};
    bool open_ended = false;
    /// Takes the frames in order of time. A run that goes over old ground offers frames again.
    std::function<void(Frame)> deliver{};
};

/// How a run ended.
struct Ending {
    Status status = Status::finished;
    std::string message{};
    std::optional<double> estimated_error{};
};

/// How to step `problem` with these choices.
StepperSettings stepping_for(const Problem& problem, Method method, Scheme scheme, bool absorb);

}  // namespace undular
