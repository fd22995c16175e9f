#include "ui/worker/background.hpp"

#include <exception>
#include <utility>

namespace undular::ui {

Background::Background(int threads) {
    pool_.setMaxThreadCount(threads);
}

void Background::start(Action work) {
    pool_.start(std::move(work));
}

void Background::start(std::function<Action()> work, std::function<void(const QString&)> failed) {
    start([this, work = std::move(work), failed = std::move(failed)] {
        try {
            deliver(work());
        } catch (const std::exception& error) {
            deliver([failed, message = QString::fromUtf8(error.what())] { failed(message); });
        }
    });
}

void Background::deliver(Action action) {
    QMetaObject::invokeMethod(this, std::move(action), Qt::QueuedConnection);
}

}  // namespace undular::ui
