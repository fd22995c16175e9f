#include "core/adaptive/step_control.hpp"

#include <algorithm>
#include <cmath>

namespace undular {

double even_step(double distance, double wanted, double current) {
    constexpr double rounding = 1e-9;
    const double step = distance / std::max(1.0, std::ceil(distance / wanted * (1 - rounding)));
    return std::abs(step - current) <= rounding * step ? current : step;
}

bool StepControl::judge(double step, double excess) {
    // Waves too fast for the step lower the order, so the exponents are cautious in both directions.
    constexpr double aim = 0.4;
    if (excess > 1) {
        wanted_ = step * std::clamp(std::pow(aim / excess, 1.3 / order_), 0.1, 0.8);
        steps_to_measurement_ = 2;
        return false;
    }
    const double factor = std::min(std::pow(aim / excess, 1.0 / order_), 2.0);
    // A step shortened to land on a frame says nothing against a longer one.
    wanted_ = factor > 1 ? std::max(wanted_, factor * step) : factor * step;
    ceiling_ *= 1.1;
    wanted_ = ceiling_ > 0 ? std::min(wanted_, ceiling_) : wanted_;
    // Measure again soon while the step is growing fast. Steps of lower order are shorter and more alike.
    steps_to_measurement_ = (factor > 1.3 ? 32 : 128) / order_ * (order_ > 4 ? 1 : 2);
    return true;
}

void StepControl::note_success(double step, int iterations) {
    constexpr int slow_iteration = 22;
    --steps_to_measurement_;
    if (iterations > slow_iteration) {
        ceiling_ = 0.8 * step;
        wanted_ = std::min(wanted_, ceiling_);
    }
}

void StepControl::note_failure(double step) {
    ceiling_ = step / 2;
    wanted_ = ceiling_;
    steps_to_measurement_ = 0;
}

}  // namespace undular
