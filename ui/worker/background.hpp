#pragma once

#include <QObject>
#include <QString>
#include <QThreadPool>
#include <functional>

namespace undular::ui {

/// Runs work off the GUI thread and brings the results back to it. Destroying it waits for the work and drops
/// the results, so its owner declares it after whatever the work uses.
class Background : public QObject {
public:
    using Action = std::function<void()>;

    /// With one thread, work is done in the order in which it was given.
    explicit Background(int threads = 1);

    void start(Action work);
    /// `work` returns what to do next on the GUI thread. If it throws, `failed` gets the message there.
    void start(std::function<Action()> work, std::function<void(const QString&)> failed);
    /// Any thread may call this to have `action` done on the GUI thread.
    void deliver(Action action);
    void wait() { pool_.waitForDone(); }

private:
    QThreadPool pool_;
};

}  // namespace undular::ui
