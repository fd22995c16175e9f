#pragma once

#include <QString>
#include <QTimer>
#include <QWidget>
#include <cstdint>
#include <functional>

#include "ui/theme/theme.hpp"

class QLabel;
class QProgressBar;
class QPushButton;

namespace undular::ui {

enum class Tone : std::uint8_t { neutral, good, caution, alarm };
Ink ink_of(Tone tone);

struct Notice {
    Tone tone = Tone::neutral;  ///< Good news goes away by itself.
    QString text;               ///< Plain.
    QString action_text{};      ///< Of the button; none if empty.
    std::function<void()> action{};
};

/// A strip that says something without interrupting anyone. It is hidden while it has nothing to say.
class Banner : public QWidget {
public:
    explicit Banner(const QString& name);

    void post(Notice notice);
    /// Adds a progress bar to the notice, which can then be ended only by its own button.
    void set_progress(int done, int total);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Notice notice_;
    QLabel* label_;
    QProgressBar* progress_;
    QPushButton* button_;
    QWidget* dismiss_;
    QTimer expiry_;
};

}  // namespace undular::ui
