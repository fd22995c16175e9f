#pragma once

#include <QFont>
#include <QPainter>
#include <QString>

#include "ui/theme/theme.hpp"

namespace undular::ui {

/// The application's typeface at the size of the theme, with the same widths at every resolution.
QFont plot_font(const Theme& theme, double relative_size = 1);

double text_width(const QFont& font, const QString& text);

/// Writes one line in the painter's font and pen. `alignment` names the part of the text that is at `anchor`.
void write_text(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text);

}  // namespace undular::ui
