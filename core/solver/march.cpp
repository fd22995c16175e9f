#include "core/solver/march.hpp"

#include <algorithm>
#include <cmath>

#include "core/diagnostics/high_pass.hpp"
#include "core/diagnostics/sizes.hpp"
#include "core/spectral/resample.hpp"

namespace undular {
namespace {

StepperSettings measuring_absorption(StepperSettings stepping) {
    stepping.measure_absorption = true;
    return stepping;
}

}  // namespace

March::March(const Problem& problem, const Baseline& baseline, StepperSettings stepping, Interval window,
             const Frame& start)
    : baseline_(baseline),
      stepping_(measuring_absorption(stepping)),
      window_(window),
      start_(start),
      steps_(start.step),
      stepper_(make_stepper(stepping_, start.u)),
      ledger_(problem, start.u),
      collocation_(grid_of(start.u)) {
    prepare_gauge();
}

void March::regrid(const Grid& grid) {
    const Series wide = remapped(state(), grid);
    const Series u = resized(wide, grid.n);
    ledger_.change_grid(state(), wide, u);
    stepper_.reset();
    stepper_ = make_stepper(stepping_, u);
    collocation_ = Collocation(grid);
    prepare_gauge();
}

void March::prepare_gauge() {
    short_wave_filter_ = high_pass(grid().top_mode(), usable_share * grid().top_mode());
    const std::vector<double> nodes = grid().nodes();
    nodes_in_window_.clear();
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        // On the line the nodes descend, and those next to the window count, in case none is in it.
        const bool counts = grid().periodic() || (nodes[j > 0 ? j - 1 : j] >= window_.low &&
                                                  nodes[std::min(j + 1, nodes.size() - 1)] <= window_.high);
        if (counts) {
            nodes_in_window_.push_back(j);
        }
    }
}

bool March::advance(Step step) {
    if (!stepper_->advance(step)) {
        return false;
    }
    ledger_.book_absorbed(stepper_->absorbed());
    ++steps_;
    return true;
}

Frame March::frame(double time) {
    Frame frame;
    frame.time = time;
    frame.step = steps_;
    frame.u = state();
    frame.range = range_of(collocation_.values(frame.u));
    frame.drift = start_.drift + baseline_.relative(ledger_.unexplained(frame.u, time - start_.time));
    frame.absorbed = start_.absorbed + baseline_.relative(ledger_.absorbed());
    const std::span<const double> short_waves = collocation_.values(frame.u, short_wave_filter_);
    for (const std::size_t j : nodes_in_window_) {
        frame.unresolved = std::max(frame.unresolved, std::abs(short_waves[j]) / stepping_.magnitude);
    }
    return frame;
}

}  // namespace undular
