#include "core/solver/job.hpp"

#include "core/diagnostics/sizes.hpp"

namespace undular {
namespace {

/// Over the period, or over the line, nearly all of which is at one limit or the other.
double mean_speed(const Problem& problem) {
    const InitialData& initial = problem.initial;
    if (!problem.period) {
        return (problem.equation.speed(initial.left_limit) + problem.equation.speed(initial.right_limit)) / 2;
    }
    constexpr int samples = 256;
    double sum = 0;
    for (const double x : Grid{*problem.period, samples}.nodes()) {
        sum += problem.equation.speed(initial.value(x));
    }
    return sum / samples;
}

}  // namespace

StepperSettings stepping_for(const Problem& problem, Method method, Scheme scheme, bool absorb) {
    const Equation& equation = problem.equation;
    const InitialData& initial = problem.initial;
    const Interval speeds = speeds_of(equation, initial.range);
    StepperSettings stepping{equation, problem.period ? Method::fourier : method, scheme};
    stepping.absorb = absorb && stepping.method == Method::chebyshev;
    stepping.magnitude = magnitude_of(initial);
    stepping.fastest_speed = largest_in(speeds);
    stepping.typical_speed = mean_speed(problem);
    return stepping;
}

}  // namespace undular
