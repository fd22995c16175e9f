#include "ui/window/key_guard.hpp"

#include <QAbstractButton>
#include <QComboBox>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QSlider>

namespace undular::ui {
namespace {

bool control_needs_key(const QObject* control, int key) {
    switch (key) {
        case Qt::Key_Space:
            return qobject_cast<const QAbstractButton*>(control) != nullptr ||
                   qobject_cast<const QComboBox*>(control) != nullptr;
        case Qt::Key_Left:
        case Qt::Key_Right:
        case Qt::Key_Home:
        case Qt::Key_End:
            return qobject_cast<const QSlider*>(control) != nullptr;
        case Qt::Key_Escape:
            return qobject_cast<const QLineEdit*>(control) != nullptr;
        default:
            return false;
    }
}

}  // namespace

KeyGuard::KeyGuard() {
    QCoreApplication::instance()->installEventFilter(this);
}

bool KeyGuard::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride &&
        control_needs_key(watched, dynamic_cast<QKeyEvent&>(*event).key())) {
        event->accept();
        return true;
    }
    return false;
}

}  // namespace undular::ui
