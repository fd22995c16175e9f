#include "core/solver/automatic_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <thread>
#include <variant>

#include "core/adaptive/pilot.hpp"
#include "core/diagnostics/difference.hpp"
#include "core/diagnostics/sizes.hpp"
#include "core/formula/number.hpp"
#include "core/solver/channel.hpp"
#include "core/solver/march.hpp"
#include "core/spectral/resample.hpp"

namespace undular {
namespace {

constexpr int most_attempts = 4;
constexpr double hopeless_error = 0.05;

/// A pilot on its own thread, a few stretches ahead.
class PilotThread {
public:
    PilotThread(const Brief& brief, const Series& initial)
        : thread_([this, &brief, &initial](const std::stop_token& stop) { fly(brief, initial, stop); }) {}

    /// Empty if stopped. Throws what the pilot threw.
    std::optional<Stretch> next(const std::stop_token& stop) {
        std::optional<Message> message = channel_.receive(stop);
        if (!message) {
            return std::nullopt;
        }
        if (const auto* error = std::get_if<std::exception_ptr>(&*message)) {
            std::rethrow_exception(*error);
        }
        return std::get<Stretch>(std::move(*message));
    }

private:
    using Message = std::variant<Stretch, std::exception_ptr>;

    void fly(const Brief& brief, const Series& initial, const std::stop_token& stop) {
        try {
            Pilot pilot(brief, initial, stop);
            for (bool going = true; going;) {
                Stretch stretch = pilot.next();
                going = stretch.end < brief.horizon && !stretch.obstacle;
                going = channel_.send(std::move(stretch), stop) && going;
            }
        } catch (...) {
            channel_.send(std::current_exception(), stop);
        }
    }

    Channel<Message> channel_{8};
    std::jthread thread_;
};

Grid finer(const Grid& grid) {
    return {grid.domain, fast_size(1.2 * grid.n)};
}

/// To about a thousandth of the window, however far that is from the origin.
std::string place_text(double x, Interval window) {
    return format_number(
        x, 3 + static_cast<int>(std::ceil(std::log10(std::max(std::abs(x) / window.width(), 1.0)))));
}

Ending blow_up_ending(const BlowUp& forecast, const Frame& last, Interval window) {
    return {Status::blow_up,
            fmt::format("blow-up near t = {}, x = {}; followed to t = {}, where |u| = {}",
                        format_number(forecast.time, 3), place_text(forecast.place, window),
                        format_number(last.time, 4), format_number(largest_in(last.range), 3))};
}

Ending obstacle_ending(const Stretch& stretch) {
    const char* advice =
        "more dispersion, an earlier final time, a narrower window or a looser tolerance would help";
    const std::string reached = format_number(stretch.end, 4);
    switch (stretch.obstacle.value_or(Obstacle::stopped)) {
        case Obstacle::too_many_modes:
            return {Status::unresolved,
                    fmt::format("after t = {} the solution has more detail than N = {} can hold; {}", reached,
                                finer(grid_of(stretch.u)).n, advice)};
        case Obstacle::too_much_work:
            return {
                Status::unresolved,
                fmt::format("after t = {} the run would need about {} more steps with N = {}; {}", reached,
                            format_number(stretch.steps_to_go, 1), finer(grid_of(stretch.u)).n, advice)};
        case Obstacle::step_vanished:
            return {Status::unresolved,
                    fmt::format("at t = {} the numerical method failed with every time step", reached)};
        default:
            return {Status::stopped, "stopped"};
    }
}

/// The attempt missed the tolerance; at the horizon it would have missed by about this factor.
struct Miss {
    double factor = 1;
};
using Verdict = std::variant<Ending, Miss>;

/// One pass of the two solutions from t = 0.
class Attempt {
public:
    Attempt(const Job& job, const Brief& brief, const Series& initial, int attempts_left)
        : job_(job),
          brief_(brief),
          initial_(initial),
          may_retry_(attempts_left > 0),
          pilot_(brief, initial) {}

    Verdict run() {
        while (const std::optional<Stretch> stretch = pilot_.next(job_.stop)) {
            const bool followed = follow(*stretch);
            if (job_.stop.stop_requested()) {
                break;
            }
            if (!followed) {
                return may_retry_ ? Verdict(Miss{}) : Verdict(obstacle_ending(stalled(*stretch)));
            }
            if (std::optional<Verdict> verdict = judge(*stretch)) {
                return *std::move(verdict);
            }
        }
        return Ending{Status::stopped, "stopped", estimate_};
    }

private:
    static Stretch stalled(Stretch stretch) {
        stretch.obstacle = Obstacle::step_vanished;
        return stretch;
    }

    /// Steps through the stretch and makes its frames. False if a step fails.
    bool follow(const Stretch& stretch) {
        if (!march_) {
            Frame start;
            start.u =
                resampled(initial_, finer(stretch.legs.empty() ? grid_of(stretch.u) : stretch.legs[0].grid));
            march_.emplace(job_.problem, job_.baseline, job_.stepping, job_.window, start);
            Frame first = march_->frame(0);
            first.estimated_error = 0;
            job_.deliver(std::move(first));
        }
        frames_.clear();
        while (time_ < stretch.end) {
            const double next_frame_time = brief_.frame_time(frame_ + 1);
            if (!step_to(std::min(next_frame_time, stretch.end), stretch.legs)) {
                return false;
            }
            frame_ += time_ == next_frame_time ? 1 : 0;
            frames_.push_back(march_->frame(time_));
        }
        return true;
    }

    bool step_to(double until, const std::vector<Leg>& legs) {
        constexpr double shorter = 2.0 / 3;
        constexpr double stricter = 0.5;
        auto leg = legs.begin();
        while (time_ < until) {
            // The leg that holds the middle of the step.
            while (leg + 1 != legs.end() && (leg + 1)->start <= time_ + shorter * (leg + 1)->step.size / 2) {
                ++leg;
            }
            if (finer(leg->grid) != march_->grid()) {
                march_->regrid(finer(leg->grid));
            }
            step_ = even_step(until - time_, shorter * leg->step.size, step_);
            const double slack = stricter * leg->step.slack * std::pow(step_ / leg->step.size, 2);
            if (job_.stop.stop_requested() || !advance({step_, slack}, 3)) {
                return false;
            }
            time_ = until - time_ < 1.5 * step_ ? until : time_ + step_;
        }
        return true;
    }

    /// On the finer grid the iteration may fail where the pilot's did not.
    bool advance(Step step, int halvings) {
        const Step half{step.size / 2, step.slack};
        return march_->advance(step) ||
               (halvings > 0 && advance(half, halvings - 1) && advance(half, halvings - 1));
    }

    /// Compares the two solutions and delivers the stretch's frames if they pass. Empty if the run goes on.
    std::optional<Verdict> judge(const Stretch& stretch) {
        const bool at_horizon = stretch.end >= brief_.horizon;
        const Difference difference = difference_in(job_.window, march_->state(), stretch.u);
        const double magnitude = job_.stepping.magnitude;
        const double error = at_horizon ? relative_error(difference, magnitude)
                                        : difference.largest / std::max(magnitude, difference.magnitude);
        // Errors grow without bound on the way to a blow-up, and no tolerance holds there.
        const bool excused = stretch.surging && !at_horizon && (error < hopeless_error || stretch.forecast);
        if (error > job_.tolerance && may_retry_ && !excused && !stretch.obstacle) {
            return Miss{error / job_.tolerance * std::min(brief_.horizon / stretch.end, 10.0)};
        }
        estimate_ = std::max(estimate_, error);
        for (Frame& frame : frames_) {
            // What both grids barely hold is lost to both, and does not show in their difference.
            estimate_ = std::max(estimate_, std::min(frame.unresolved, job_.tolerance));
            frame.estimated_error = estimate_;
            job_.deliver(std::move(frame));
        }
        if (!at_horizon && !stretch.obstacle && error < hopeless_error) {
            return std::nullopt;
        }
        Ending ending = ending_of(stretch);
        ending.estimated_error = estimate_;
        return ending;
    }

    Ending ending_of(const Stretch& stretch) {
        if (stretch.end < brief_.horizon && stretch.forecast) {
            // Both solutions must show the peak.
            const Frame last = march_->frame(time_);
            const double pilot_peak = largest_in(range_of(Collocation(grid_of(stretch.u)).values(stretch.u)));
            if (std::abs(largest_in(last.range) - pilot_peak) < pilot_peak / 4) {
                return blow_up_ending(*stretch.forecast, last, job_.window);
            }
        }
        if (stretch.end < brief_.horizon && stretch.obstacle && stretch.obstacle != Obstacle::blow_up) {
            return obstacle_ending(stretch);
        }
        if (stretch.end < brief_.horizon || estimate_ > job_.tolerance) {
            return {Status::unresolved,
                    fmt::format("by t = {} the error is about {}, and finer numerics did not bring it within "
                                "the tolerance of {}: the solution is too sensitive",
                                format_number(stretch.end, 4), format_number(estimate_, 1),
                                format_number(job_.tolerance, 3))};
        }
        return {};
    }

    const Job& job_;
    const Brief& brief_;
    const Series& initial_;
    bool may_retry_;
    PilotThread pilot_;
    std::optional<March> march_;
    std::vector<Frame> frames_;
    double time_ = 0;
    double step_ = 0;
    int frame_ = 0;
    double estimate_ = 0;
};

Ending unresolved_data_ending(const Job& job, const InitialSeries& initial) {
    Frame start;
    start.u = initial.u;
    job.deliver(March(job.problem, job.baseline, job.stepping, job.window, start).frame(0));
    const std::string where =
        initial.u.periodic() ? ""
                             : " near x = " + place_text(initial.unresolved_near.value_or(0), job.window);
    return {Status::unresolved,
            fmt::format(
                "the initial data have more detail{} than N = {} can hold; smoothing or a looser tolerance "
                "would help",
                where, initial.u.n())};
}

Ending run_to_horizon(const Job& job, Brief brief) {
    for (int attempt = 1;; ++attempt) {
        const InitialSeries initial = resolve_for(brief, job.initial);
        if (initial.unresolved_near) {
            return unresolved_data_ending(job, initial);
        }
        const Verdict verdict = Attempt(job, brief, initial.u, most_attempts - attempt).run();
        if (const auto* ending = std::get_if<Ending>(&verdict)) {
            return *ending;
        }
        brief.tolerance *= std::clamp(0.3 / std::get<Miss>(verdict).factor, 1e-4, 0.1);
    }
}

}  // namespace

Ending run_automatically(const Job& job) {
    constexpr double work_limit = 1e10;  // Several minutes.
    const double final_time = job.problem.final_time;
    if (!job.open_ended) {
        return run_to_horizon(job, {job.problem, job.stepping, job.window, final_time, frames_per_run,
                                    job.tolerance, work_limit});
    }
    // What may be left unresolved depends on the horizon, so each new one starts from t = 0. They grow fast
    // enough for that to add little work.
    constexpr int growth = 4;
    constexpr int farthest = 1 << 22;
    Ending ending;
    for (int multiple = growth; multiple <= farthest && ending.status == Status::finished;
         multiple *= growth) {
        ending = run_to_horizon(job, {job.problem, job.stepping, job.window, multiple * final_time,
                                      multiple * frames_per_run, job.tolerance, HUGE_VAL});
    }
    return ending;
}

}  // namespace undular
