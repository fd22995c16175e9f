#pragma once

#include "core/solver/job.hpp"

namespace undular {

/// A job on the line, restated for the Fourier method on a period wide enough for its window.
class TaperedJob {
public:
    TaperedJob(const Job& on_line, double caution);
    TaperedJob(const TaperedJob&) = delete;
    TaperedJob& operator=(const TaperedJob&) = delete;
    ~TaperedJob() = default;

    [[nodiscard]] const Job& job() const { return job_; }

private:
    Problem problem_;
    InitialSeries initial_;
    Job job_;
};

/// Solves a problem on the line by the Fourier method with automatic numerics. Nothing within one period
/// shows whether it is wide enough, so the result is checked against the Chebyshev method, and the period
/// widened until the two agree.
Ending run_tapered(const Job& job);

}  // namespace undular
