#include "core/adaptive/pilot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/adaptive/initial_series.hpp"
#include "core/adaptive/needs.hpp"
#include "core/diagnostics/high_pass.hpp"
#include "core/diagnostics/sizes.hpp"
#include "core/spectral/resample.hpp"
#include "core/spectral/sampler.hpp"

namespace undular {
namespace {

constexpr int least_pilot_n = 160;
constexpr int most_frames_per_stretch = 6;

/// A step in which the shortest waves of the grid turn by a few tens of radians. Measurements soon correct
/// it.
double first_step(const Brief& brief, const Grid& grid) {
    const double wavenumber = grid.top_wavenumber() / 3;
    const double frequency =
        wavenumber * (brief.stepping.fastest_speed +
                      std::abs(brief.problem.equation.dispersion) * wavenumber * wavenumber);
    return std::min(order_of(brief.stepping) / frequency, brief.frame_time(most_frames_per_stretch));
}

}  // namespace

Pilot::Pilot(const Brief& brief, const Series& initial, std::stop_token stop)
    : brief_(brief),
      stop_(std::move(stop)),
      control_(order_of(brief.stepping), brief.horizon / brief.frames),
      watch_(brief.problem.equation, magnitude_of(brief.problem.initial)),
      u_(initial),
      collocation_(grid_of(initial)) {
    refocus();
    const Grid grid = grid_for(u_, *focus_);
    control_ = StepControl(order_of(brief.stepping), first_step(brief, grid));
    move_to(grid);
}

Stretch Pilot::next() {
    constexpr double steps_per_stretch = 12;
    const double frames_wanted = steps_per_stretch * control_.wanted() / brief_.frame_time(1);
    const int frames = static_cast<int>(std::clamp<double>(frames_wanted, 1, most_frames_per_stretch));
    const double until = brief_.frame_time(std::min(frame_ + frames, brief_.frames));

    Stretch stretch;
    while (stretch.end < until && !stretch.obstacle && !stretch.surging) {
        try_step(until, stretch);
        stretch.end = time_;
        stretch.obstacle = stretch.obstacle ? stretch.obstacle : obstacle_ahead();
    }
    while (frame_ < brief_.frames && brief_.frame_time(frame_ + 1) <= time_) {
        ++frame_;
    }
    stretch.u = u_;
    stretch.surging = watch_.surging();
    stretch.forecast = watch_.forecast(time_);
    stretch.steps_to_go = (brief_.horizon - time_) / control_.wanted();
    return stretch;
}

void Pilot::try_step(double until, Stretch& stretch) {
    step_ = even_step(until - time_, control_.wanted(), step_);
    const bool last = until - time_ < 1.5 * step_;
    const Step step{step_, allowed_slack(step_)};
    const bool advanced = stepper_->advance(step);
    const double work = static_cast<double>(u_.n()) * stepper_->iterations();
    work_ += work;
    if (!advanced) {
        control_.note_failure(step_);
        return;
    }
    const bool spills =
        focus_->measure_short(collocation_->values(stepper_->state(), spill_filter_)) > allowed_spill();
    // A step that is too long also makes short waves, so it is ruled out before the grid takes the blame.
    const bool measured = spills || last || control_.measurement_due();
    if (measured && !control_.judge(step_, excess_error(step))) {
        go_back(stretch);
        return;
    }
    if (spills) {
        stretch.obstacle = enlarge_grid();
        return;
    }

    const Grid grid = grid_of(u_);
    if (stretch.legs.empty() || stretch.legs.back().grid != grid || stretch.legs.back().step.size != step_) {
        stretch.legs.push_back({time_, grid, step});
    }
    u_.coefficients = stepper_->state().coefficients;
    time_ = last ? until : time_ + step_;
    work_per_time_ = work / step_;
    control_.note_success(step_, stepper_->iterations());
    constexpr int steps_per_focus = 8;
    if (++steps_on_grid_ % steps_per_focus == 0 || last) {
        refocus();
    }
    const bool grown =
        brief_.problem.equation.power > 4 && watch_.observe(time_, grid, collocation_->values(u_));
    stretch.surging = grown && watch_.surging();
    if (measured || grown) {
        checkpoint_ = {time_, u_};
        shrink_grid_if_worthwhile();
    }
}

// The steps since the last measurement may have been too long as well, and the short waves that they made
// would have to be followed for the rest of the run.
void Pilot::go_back(Stretch& stretch) {
    time_ = checkpoint_.time;
    u_ = checkpoint_.u;
    stepper_->load(u_);
    std::erase_if(stretch.legs, [this](const Leg& leg) { return leg.start >= time_; });
}

double Pilot::excess_error(Step step) {
    if (checker_) {
        checker_->load(u_);
    } else {
        checker_ = make_stepper(brief_.stepping, u_);
    }
    for (int half = 0; half < 2; ++half) {
        if (!checker_->advance({step.size / 2, allowed_error(step.size) / 100})) {
            return HUGE_VAL;
        }
        work_ += static_cast<double>(u_.n()) * checker_->iterations();
    }
    error_ = stepper_->state();
    const std::vector<double>& better = checker_->state().coefficients;
    std::transform(better.begin(), better.end(), error_.coefficients.begin(), error_.coefficients.begin(),
                   std::minus<>());
    return focus_->measure(collocation_->values(error_)) / allowed_error(step.size);
}

// What a grid cannot hold fades out over a few dozen nodes. Where that reaches what matters, the grid is too
// small.
void Pilot::move_to(Grid grid) {
    const Series old = std::move(u_);
    const Sampler old_at(old);
    for (;; grid.n = fast_size(1.3 * grid.n)) {
        grid.n = std::min(grid.n, max_pilot_n);
        u_ = resampled(old, grid);
        collocation_.emplace(grid);
        refocus();
        std::vector<double> lost = old_at(grid.nodes());
        const std::span<const double> kept = collocation_->values(u_);
        std::transform(lost.begin(), lost.end(), kept.begin(), lost.begin(), std::minus<>());
        if (grid.n == max_pilot_n || focus_->measure_short(lost) <= allowed_spill() / 2) {
            break;
        }
    }
    checker_.reset();
    stepper_.reset();
    stepper_ = make_stepper(brief_.stepping, u_);
    spill_filter_ = high_pass(grid.top_mode(), usable_share * grid.top_mode());
    steps_on_grid_ = 0;
    checkpoint_ = {time_, u_};
}

void Pilot::refocus() {
    focus_.emplace(grid_of(u_), collocation_->values(u_), brief_, time_);
    // A window that is empty now may fill later, so its size counts only down to a share of the data's.
    const double amplitude = amplitude_of(brief_.problem.initial);
    accuracy_ = brief_.tolerance * std::clamp(focus_->magnitude(), 0.1 * amplitude, amplitude);
}

Grid Pilot::grid_for(const Series& u, const Focus& focus) const {
    constexpr double headroom = 1.15;
    constexpr double worth_a_new_map = 0.9;
    std::vector<Need> needs = needs_of(u, focus, allowed_spill() / 3);
    // The grid should last this many steps. Lower orders take more to go as far.
    const double steps = order_of(brief_.stepping) > 4 ? 16 : 128;
    anticipate(needs, brief_.problem.equation, std::min(steps * step_, brief_.horizon - time_));
    const Domain best = best_domain(needs, u.domain);
    const Domain& domain =
        size_for(needs, best) < worth_a_new_map * size_for(needs, u.domain) ? best : u.domain;
    return {domain, fast_size(std::max<double>(headroom * size_for(needs, domain), least_pilot_n))};
}

std::optional<Obstacle> Pilot::enlarge_grid() {
    Grid grid = grid_for(stepper_->state(), *focus_);
    // A grid that did not last means that the needs are growing faster than they can be seen.
    constexpr int short_lived = 3;
    if (steps_on_grid_ < short_lived || grid.domain == u_.domain) {
        grid.n = std::max(grid.n, fast_size(1.15 * u_.n()));
    }
    if (grid.n > max_pilot_n && u_.n() == max_pilot_n) {
        return Obstacle::too_many_modes;
    }
    move_to(grid);
    return std::nullopt;
}

void Pilot::shrink_grid_if_worthwhile() {
    constexpr int steps_between_looks = 48;
    constexpr double worthwhile = 0.72;
    if (steps_on_grid_ < steps_between_looks) {
        return;
    }
    steps_on_grid_ = steps_between_looks / 4;
    const Grid grid = grid_for(u_, *focus_);
    if (grid.n < worthwhile * u_.n()) {
        move_to(grid);
    }
}

std::optional<Obstacle> Pilot::obstacle_ahead() {
    constexpr double blow_up_work = 2.5e7;  // A second or two.
    constexpr double utmost_narrowing = 300;
    if (stop_.stop_requested()) {
        return Obstacle::stopped;
    }
    const std::optional<BlowUp> forecast = watch_.forecast(time_);
    if (!forecast || forecast->time > brief_.horizon) {
        work_before_blow_up_ = work_;
    } else if (work_ - work_before_blow_up_ > blow_up_work || forecast->narrowing > utmost_narrowing) {
        return Obstacle::blow_up;
    }
    // The first steps are the shortest, and are a guide only to the near future.
    const double foreseeable = std::min(brief_.horizon - time_, 20 * time_);
    if (work_ > brief_.work_limit / 50 && work_per_time_ * foreseeable > brief_.work_limit) {
        return Obstacle::too_much_work;
    }
    if (control_.wanted() <= 1e-13 * std::max(time_, 1e-6 * brief_.horizon)) {
        return Obstacle::step_vanished;
    }
    return std::nullopt;
}

// The first hundredth of a run may need far shorter steps than the rest, but not far more of them.
double Pilot::share_of_run(double step) const {
    return step / std::min(brief_.horizon, 100 * (time_ + step));
}

// Errors in the speed of a wave add up over the steps, while those in waves too fast for the step do not, and
// chasing the faintest of these gains nothing. The powers and factors are empirical; the second solution
// checks the outcome.
double Pilot::allowed_error(double step) const {
    const double share = share_of_run(step);
    const double allowed =
        order_of(brief_.stepping) > 4 ? 3 * std::pow(std::max(share, 2e-4), 0.6) : std::pow(share, 0.9);
    return std::max(accuracy_ * allowed, 2e-13 * brief_.stepping.magnitude);
}

// An unfinished iteration errs the same way at every step. That changes a soliton's height steadily, and so
// its position by the square of the time.
double Pilot::allowed_slack(double step) const {
    return std::min(3 * accuracy_ * std::pow(share_of_run(step), 1.6), allowed_error(step) / 30);
}

double Pilot::allowed_spill() const {
    return std::max(accuracy_ / 4, 1e-12 * brief_.stepping.magnitude);
}

}  // namespace undular
