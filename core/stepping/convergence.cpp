#include "core/stepping/convergence.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace undular {

void Convergence::start(double slack) {
    constexpr double rounding_slack = 2e-14;
    slack_ = std::max(slack, rounding_slack * magnitude_);
    last_correction_ = 0;
    least_correction_ = std::numeric_limits<double>::infinity();
    iterations_ = 0;
    least_at_ = 0;
}

Convergence::Verdict Convergence::judge(double correction) {
    constexpr int most_iterations = 100;
    constexpr int patience = 6;           // Corrections may grow for a few iterations before they shrink.
    constexpr double stalled_at = 3e-11;  // Below this, a correction that does not shrink is rounding.
    constexpr double least_ratio = 0.01;  // One lucky iteration says little about the next.

    ++iterations_;
    if (!std::isfinite(correction)) {
        return Verdict::failed;
    }
    // If corrections shrink by `ratio`, those still to come add up to ratio/(1 - ratio) of this one.
    const double ratio = iterations_ == 1 ? 0.5 : std::max(correction / last_correction_, least_ratio);
    last_correction_ = correction;
    if (correction * ratio <= slack_ * (1 - ratio) || (ratio > 0.9 && correction < stalled_at * magnitude_)) {
        return Verdict::converged;
    }
    if (correction < least_correction_) {
        least_correction_ = correction;
        least_at_ = iterations_;
    }
    return iterations_ >= most_iterations || iterations_ - least_at_ >= patience ? Verdict::failed
                                                                                 : Verdict::go_on;
}

}  // namespace undular
