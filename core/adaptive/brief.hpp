#pragma once

#include "core/problem/problem.hpp"
#include "core/stepping/stepper.hpp"

namespace undular {

/// What the automatic numerics are asked to achieve.
struct Brief {
    const Problem& problem;
    StepperSettings stepping;
    Interval window;
    double horizon = 0;    ///< The time up to which the window must be right.
    int frames = 0;        ///< The number of equal intervals into which frames divide that time.
    double tolerance = 0;  ///< Relative to the size of u in the window.
    /// Give up once the run is seen to need more than this many node evaluations.
    double work_limit = 0;

    [[nodiscard]] double frame_time(int frame) const {
        return frame == frames ? horizon : horizon * frame / frames;
    }
};

}  // namespace undular
