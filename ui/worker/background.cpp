#include "ui/worker/background.hpp"

#include <exception>
#include <utility>

namespace undular::ui {

Background::Background() {
    pool_.setMaxThreadCount(1);
}

void Background::start(std::function<Action()> work, std::function<void(const QString&)> failed) {
    pool_.start([this, work = std::move(work), failed = std::move(failed)] {
        Action next;
        try {
            next = work();
        } catch (const std::exception& error) {
            next = [failed, message = QString::fromUtf8(error.what())] { failed(message); };
        }
        QMetaObject::invokeMethod(this, next, Qt::QueuedConnection);
    });
}

}  // namespace undular::ui
