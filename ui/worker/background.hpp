#pragma once

#include <QObject>
#include <QString>
#include <QThreadPool>
#include <functional>

namespace undular::ui {

/// Runs work off the GUI thread, in order, and brings the results back to it. Destroying it waits for the
/// work and drops the results, so its owner declares it after whatever the work uses.
class Background : public QObject {
public:
    using Action = std::function<void()>;

    Background();

    /// `work` returns what to do next on the GUI thread. If it throws, `failed` gets the message there.
    void start(std::function<Action()> work, std::function<void(const QString&)> failed);
    void wait() { pool_.waitForDone(); }

private:
    QThreadPool pool_;
};

}  // namespace undular::ui
