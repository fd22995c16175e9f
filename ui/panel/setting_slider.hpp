#pragma once

#include <QSlider>
#include <cstdint>
#include <functional>

#include "ui/panel/setting.hpp"
#include "ui/session/document.hpp"

namespace undular::ui {

/// How the positions of a slider stand for values.
struct SliderScale {
    enum class Spacing : std::uint8_t { even, whole_numbers, logarithmic };

    Interval range;
    Spacing spacing = Spacing::even;

    [[nodiscard]] int last_position() const;
    [[nodiscard]] int position_of(double value) const;
    /// Rounded to as few digits as keep neighbouring positions apart.
    [[nodiscard]] double value_at(int position) const;
};

/// Drags a numerical setting. One drag, or one key held down, is one step of the undo history.
class SettingSlider : public QSlider {
public:
    /// `scale_for` is asked when a scenario is opened and when the value has left the range.
    SettingSlider(Document& document, Setting setting, std::function<SliderScale(const Scenario&)> scale_for);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void apply(int position);
    void follow_document(Change change);

    Document& document_;
    Setting setting_;
    std::function<SliderScale(const Scenario&)> scale_for_;
    SliderScale scale_;
    bool following_ = false;
};

}  // namespace undular::ui
