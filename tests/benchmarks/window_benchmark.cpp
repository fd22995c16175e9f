#include <benchmark/benchmark.h>
#include <unistd.h>

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QSettings>
#include <QSlider>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <algorithm>
#include <fstream>
#include <functional>

#include "core/presets/presets.hpp"
#include "ui/controls/style.hpp"
#include "ui/plots/plot_widget.hpp"
#include "ui/window/main_window.hpp"

namespace undular::ui {
namespace {

double resident_megabytes() {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

/// The real window at 1280×720, with settings of its own, that notes how long its event loop was ever kept.
class TimedWindow {
public:
    explicit TimedWindow(const char* preset) {
        QStandardPaths::setTestModeEnabled(true);
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_.path());
        set_appearance(Appearance::light);
        window_.emplace(Opening{find_preset(preset).scenario});
        window_->showNormal();
        window_->resize(1280, 720);
        session().playback().set_speed(std::nullopt);
        // Only this first run is weighed, so that the timed ones are not slowed.
        wait_until([this] {
            peak_megabytes_ = std::max(peak_megabytes_, resident_megabytes());
            return shows_last_picture();
        });

        heartbeat_.setTimerType(Qt::PreciseTimer);
        heartbeat_.callOnTimeout(
            [this] { longest_stall_ms_ = std::max(longest_stall_ms_, since_beat_.restart()); });
        heartbeat_.start(2);
        since_beat_.start();
    }

    Session& session() { return window_->session(); }
    QSlider& epsilon_slider() { return *window_->findChild<QSlider*>("ε slider"); }
    [[nodiscard]] const Scene& drawn() const { return window_->findChild<PlotWidget*>("Profile")->scene(); }
    [[nodiscard]] double longest_stall_ms() const { return static_cast<double>(longest_stall_ms_); }
    [[nodiscard]] double peak_megabytes() const { return peak_megabytes_; }

    /// Returns the seconds that it took.
    double wait_until(const std::function<bool()>& condition) {
        QElapsedTimer clock;
        clock.start();
        since_beat_.start();
        while (!condition()) {
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        return static_cast<double>(clock.nsecsElapsed()) * 1e-9;
    }

    double wait_for_last_picture() {
        return wait_until([this] { return shows_last_picture(); });
    }

private:
    bool shows_last_picture() {
        const Simulation& simulation = session().simulation();
        return !simulation.computing() && drawn().frame == simulation.shown()->run()->summary->last;
    }

    QTemporaryDir folder_;
    std::optional<MainWindow> window_;
    QTimer heartbeat_;
    QElapsedTimer since_beat_;
    qint64 longest_stall_ms_ = 0;
    double peak_megabytes_ = 0;
};

/// From the start of a run to its last picture, unpaced, against the same run with no window.
void live_run(benchmark::State& state, const char* preset) {
    TimedWindow window(preset);
    double live = 0;
    double bare = 0;
    for ([[maybe_unused]] auto iteration : state) {
        QElapsedTimer clock;
        clock.start();
        benchmark::DoNotOptimize(compute_run(find_preset(preset).scenario, {.always_estimate = true}));
        bare += static_cast<double>(clock.nsecsElapsed()) * 1e-9;

        window.session().run_again();
        const double seconds = window.wait_for_last_picture();
        live += seconds;
        state.SetIterationTime(seconds);
    }
    state.counters["bare_ms"] = {1e3 * bare, benchmark::Counter::kAvgIterations};
    state.counters["live/bare"] = live / bare;
    state.counters["longest_stall_ms"] = window.longest_stall_ms();
}

/// From a move of the ε slider, paused at the final time, to the painted picture for the new value.
void slider_to_picture(benchmark::State& state) {
    TimedWindow window("lorentz-p2");
    window.session().playback().pause();
    QSlider& slider = window.epsilon_slider();
    slider.setSliderDown(true);
    int direction = 1;
    for ([[maybe_unused]] auto iteration : state) {
        slider.setValue(slider.value() + direction);
        direction = -direction;
        state.SetIterationTime(
            window.wait_until([&] { return window.drawn().run->scenario == window.session().scenario(); }));
    }
    slider.setSliderDown(false);
    state.counters["longest_stall_ms"] = window.longest_stall_ms();
}

/// Resident memory after 10 and after 60 final times of a run with no end.
void endless_run_memory(benchmark::State& state) {
    TimedWindow window("zabusky-kruskal");
    const double final_time = window.session().scenario().final_time;
    window.session().playback().set_extent(Extent::open_ended);
    for ([[maybe_unused]] auto iteration : state) {
        for (const int multiple : {10, 60}) {
            window.wait_until([&] {
                const Playback& playback = window.session().playback();
                return playback.time() >= multiple * final_time || !playback.playing();
            });
            state.counters["MB_at_" + std::to_string(multiple) + "T"] = resident_megabytes();
        }
    }
    state.counters["final_times"] = window.session().playback().time() / final_time;
}

/// Resident memory at its greatest while the window plays each preset to its end.
void peak_memory_of_presets(benchmark::State& state) {
    double peak = 0;
    for ([[maybe_unused]] auto iteration : state) {
        for (const Preset& preset : presets()) {
            const TimedWindow window(preset.name.c_str());
            if (window.peak_megabytes() > peak) {
                peak = window.peak_megabytes();
                state.SetLabel(preset.name);
            }
        }
    }
    state.counters["peak_MB"] = peak;
}

void timed_ten_times(benchmark::internal::Benchmark* run) {
    run->UseManualTime()->Iterations(10)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(live_run, tanh_dsw, "tanh-dsw")->Apply(timed_ten_times);
BENCHMARK_CAPTURE(live_run, blow_up, "blow-up")->Apply(timed_ten_times);
BENCHMARK_CAPTURE(live_run, sech2_small_dispersion, "sech2-small-dispersion")->Apply(timed_ten_times);
BENCHMARK_CAPTURE(live_run, paper_lorentz_p2, "paper-lorentz-p2")->Apply(timed_ten_times);
BENCHMARK(slider_to_picture)->UseManualTime()->Iterations(20)->Unit(benchmark::kMillisecond);
BENCHMARK(peak_memory_of_presets)->UseRealTime()->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(endless_run_memory)->UseRealTime()->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace undular::ui
