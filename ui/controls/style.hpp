#pragma once

#include <QPalette>

#include "ui/theme/theme.hpp"

namespace undular::ui {

// Text in these roles follows a change of appearance by itself.
inline constexpr QPalette::ColorRole secondary_text = QPalette::LinkVisited;
inline constexpr QPalette::ColorRole alarm_text = QPalette::BrightText;

/// Gives the application its flat controls and the colours of `appearance`.
void set_appearance(Appearance appearance);
/// The appearance last set.
Appearance current_appearance();
/// A colour of that appearance, with an opacity between 0 and 1.
QColor ink_colour(Ink ink, float opacity = 1);

}  // namespace undular::ui
