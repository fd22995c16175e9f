#include "ui/session/redraw_throttle.hpp"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <algorithm>
#include <utility>

namespace undular::ui {
namespace {

constexpr double shortest_redraw_period_ms = 15;
constexpr double longest_redraw_rest_ms = 500;

}  // namespace

RedrawThrottle::RedrawThrottle(std::function<void()> draw, std::function<double()> share)
    : draw_(std::move(draw)), share_(std::move(share)) {
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.callOnTimeout([this] { redraw(); });
}

void RedrawThrottle::request() {
    if (!timer_.isActive()) {
        timer_.start(static_cast<int>(earliest_.remainingTime()));
    }
}

void RedrawThrottle::postpone(int milliseconds) {
    timer_.start(milliseconds);
}

void RedrawThrottle::hurry() {
    timer_.start(0);
}

void RedrawThrottle::redraw() {
    QElapsedTimer clock;
    clock.start();
    draw_();
    // Paint now, so that the cost is known and every widget shows the same instant.
    QCoreApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
    const double cost = static_cast<double>(clock.nsecsElapsed()) * 1e-6;
    const double rest = std::max(cost / share_(), shortest_redraw_period_ms) - cost;
    earliest_.setRemainingTime(static_cast<qint64>(std::min(rest, longest_redraw_rest_ms)), Qt::PreciseTimer);
}

}  // namespace undular::ui
