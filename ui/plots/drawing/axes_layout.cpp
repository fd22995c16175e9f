#include <algorithm>
#include <cmath>
#include <utility>

#include "ui/plots/drawing/axes.hpp"
#include "ui/plots/drawing/lettering.hpp"

namespace undular::ui {

bool has_short_name(const Axis& axis) {
    return axis.label.size() <= 2;
}

QFont axis_name_font(const Axis& axis, const Theme& theme) {
    const bool words = axis.label.size() > 2 && axis.label[0].isLetter() && axis.label[1].isLetter();
    QFont font = plot_font(theme, words ? 1 : 1.1);
    font.setItalic(!words);
    return font;
}

AxesLayout lay_out_axes(const Chart& chart, const QRect& bounds, const Theme& theme) {
    const QFont font = plot_font(theme);
    const double line = 1.25 * font.pixelSize();
    const double edge = spacing::edge * theme.scale;
    const double beside = (spacing::tick + spacing::label) * theme.scale;
    AxesLayout layout{.bounds = bounds, .viewport = {}, .tight = bounds.height() < 17 * line};

    const double top = std::round(line / 2);
    const double bottom = std::round(beside + line + edge + (layout.tight ? 0 : line));
    const double height = std::max(bounds.height() - top - bottom, 1.0);
    layout.vertical = ticks_of(chart.vertical, Qt::Vertical, height * chart.vertical.share, font);

    // The least width holds most labels, so that the axes stay put when the range changes.
    const double labels = std::max(widest_label(layout.vertical, font), text_width(font, "0.0"));
    const bool named = !layout.tight || has_short_name(chart.vertical);
    const double name_room = has_short_name(chart.vertical) ? 0.6 * line : line;
    double left = std::round(edge + (named ? name_room + 2 * edge : 0) + labels + beside);

    const double name = text_width(axis_name_font(chart.horizontal, theme), chart.horizontal.label);
    double right = 1.2 * line;
    if (chart.colour_bar) {
        layout.side = ticks_of(*chart.colour_bar, Qt::Vertical, height, font);
        right = (spacing::bar_gap + spacing::bar) * theme.scale + beside + edge + (layout.tight ? 0 : line) +
                std::max(widest_label(layout.side, font), text_width(font, "0.0"));
    } else if (chart.depth) {
        layout.side = ticks_of(*chart.depth, Qt::Vertical, height * (1 - chart.vertical.share), font);
        right = std::exchange(left, std::round(beside + 3 * edge + widest_label(layout.side, font)));
    }

    const auto ticks_within = [&](double margin) {
        const double length = (bounds.width() - left - margin) * chart.horizontal.share;
        return ticks_of(chart.horizontal, Qt::Horizontal, length, font);
    };
    if (!chart.depth) {
        // A label may be centred on the very end of the axis, and in a tight layout the name follows it.
        const double overhang = std::max(widest_label(ticks_within(right), font) / 2, 0.8 * line);
        right = std::max(right, overhang + edge + (layout.tight ? name + edge : 0));
    }
    right = std::round(right);
    layout.horizontal = ticks_within(right);
    layout.viewport = {
        {bounds.left() + left, bounds.top() + top, std::max(bounds.width() - left - right, 1.0), height},
        {chart.horizontal.range.low - chart.horizontal.spare(), chart.horizontal.range.high},
        {chart.vertical.range.low, chart.vertical.range.high + chart.vertical.spare()}};
    return layout;
}

}  // namespace undular::ui
