#pragma once

#include <QObject>

namespace undular::ui {

/// Lets a control that was reached by Tab have the keys that it needs, which would otherwise steer the
/// playback. Text fields see to that themselves. It watches the whole application while it exists.
class KeyGuard : public QObject {
public:
    KeyGuard();
    bool eventFilter(QObject* watched, QEvent* event) override;
};

}  // namespace undular::ui
