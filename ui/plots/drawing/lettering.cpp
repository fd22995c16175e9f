#include "ui/plots/drawing/lettering.hpp"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QGuiApplication>
#include <cmath>

namespace undular::ui {

QFont plot_font(const Theme& theme, double relative_size) {
    constexpr double base_size = 12.5;
    // The real name, rather than an alias of the system, so that an SVG file can state it.
    QFont font(QFontInfo(QGuiApplication::font()).family());
    font.setPixelSize(static_cast<int>(std::lround(base_size * theme.scale * relative_size)));
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

double text_width(const QFont& font, const QString& text) {
    return QFontMetricsF(font).horizontalAdvance(text);
}

void write_text(QPainter& painter, QPointF anchor, Qt::Alignment alignment, const QString& text) {
    const QFontMetricsF metrics(painter.font());
    if (!alignment.testFlag(Qt::AlignLeft)) {
        anchor.rx() -= metrics.horizontalAdvance(text) * (alignment.testFlag(Qt::AlignRight) ? 1 : 0.5);
    }
    if (alignment.testFlag(Qt::AlignTop)) {
        anchor.ry() += metrics.ascent();
    } else if (alignment.testFlag(Qt::AlignBottom)) {
        anchor.ry() -= metrics.descent();
    } else {
        anchor.ry() += metrics.capHeight() / 2;
    }
    painter.drawText(anchor, text);
}

}  // namespace undular::ui
