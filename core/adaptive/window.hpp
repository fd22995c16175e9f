#pragma once

#include <stop_token>

#include "core/adaptive/initial_series.hpp"

namespace undular {

/// A window with round ends that shows the data and all that visibly happens to them up to the final time,
/// except short waves that run far off. It comes from a quick, rough solution.
Interval choose_window(const Problem& problem, const StepperSettings& stepping, const InitialSeries& initial,
                       const std::stop_token& stop);

}  // namespace undular
