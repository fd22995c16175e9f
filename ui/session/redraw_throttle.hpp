#pragma once

#include <QDeadlineTimer>
#include <QTimer>
#include <functional>

namespace undular::ui {

/// Gathers requests to redraw, and spaces the redraws by what they cost, so that drawing leaves the
/// processor to the solver and the event loop to the person.
class RedrawThrottle {
public:
    /// `share` gives the part of the time, in (0, 1], that drawing may take at present.
    RedrawThrottle(std::function<void()> draw, std::function<double()> share);

    void request();
    /// Puts off the next redraw, unless hurry() is called first.
    void postpone(int milliseconds);
    /// Draws as soon as the event loop is free.
    void hurry();

private:
    void redraw();

    std::function<void()> draw_;
    std::function<double()> share_;
    QTimer timer_;
    QDeadlineTimer earliest_;
};

}  // namespace undular::ui
