#include "core/solver/job.hpp"

#include <algorithm>

#include "core/diagnostics/sizes.hpp"

namespace undular {

StepperSettings stepping_for(const Problem& problem, Method method, Scheme scheme, bool absorb) {
    const Equation& equation = problem.equation;
    const InitialData& initial = problem.initial;
    const Interval speeds = speeds_of(equation, initial.range);
    StepperSettings stepping{equation, problem.period ? Method::fourier : method, scheme};
    stepping.absorb = absorb && stepping.method == Method::chebyshev;
    stepping.magnitude = magnitude_of(initial);
    stepping.fastest_speed = largest_in(speeds);
    // Most of the line is at one limit or the other. On a period, most is near the value of least size.
    stepping.typical_speed =
        problem.period ? equation.speed(std::clamp(0.0, initial.range.low, initial.range.high))
                       : (equation.speed(initial.left_limit) + equation.speed(initial.right_limit)) / 2;
    return stepping;
}

}  // namespace undular
