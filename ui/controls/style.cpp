#include "ui/controls/style.hpp"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace undular::ui {
namespace {

constexpr double control_radius = 5;

void draw_control_box(QPainter& painter, const QRectF& rect, const QColor& fill, const QColor& edge,
                      double radius = control_radius) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

void draw_control_stroke(QPainter& painter, const QPolygonF& points, const QColor& colour) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(points);
    painter.restore();
}

bool in_state(const QStyleOption& option, QStyle::State flags) {
    return (option.state & flags) == flags;
}

QColor control_edge(const QStyleOption& option) {
    return option.palette.color(in_state(option, QStyle::State_HasFocus) ? QPalette::Highlight
                                                                         : QPalette::Mid);
}

/// A tint for a control that is pressed, on or under the pointer.
QColor control_tint(const QStyleOption& option) {
    if (in_state(option, QStyle::State_Sunken) || in_state(option, QStyle::State_On)) {
        return ink_colour(Ink::solution, 0.2F);
    }
    const bool hovered = in_state(option, QStyle::State_MouseOver | QStyle::State_Enabled);
    return ink_colour(Ink::solution, hovered ? 0.1F : 0);
}

void draw_check_box(const QStyleOption& option, QPainter& painter) {
    const QRectF box = option.rect;
    const QColor accent = ink_colour(in_state(option, QStyle::State_Enabled) ? Ink::solution : Ink::faint);
    const QColor paper = option.palette.color(QPalette::Base);
    const bool focused = in_state(option, QStyle::State_HasFocus);
    if (!in_state(option, QStyle::State_On)) {
        const float strength = in_state(option, QStyle::State_Enabled) ? 1 : 0.35F;
        draw_control_box(painter, box, paper, focused ? accent : ink_colour(Ink::faint, strength), 3);
        return;
    }
    draw_control_box(painter, box, accent, focused ? ink_colour(Ink::text) : accent, 3);
    draw_control_stroke(painter, QPolygonF({{-3.5, 0}, {-1, 2.8}, {3.5, -2.8}}).translated(box.center()),
                        paper);
}

/// Fusion's layout and behaviour with flat, rounded controls, all coloured from the palette.
class FlatStyle : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
        if (element == PE_PanelButtonCommand) {
            draw_control_box(*painter, option->rect, option->palette.color(QPalette::Button),
                             Qt::transparent);
            draw_control_box(*painter, option->rect, control_tint(*option), control_edge(*option));
        } else if (element == PE_PanelButtonTool) {
            draw_control_box(*painter, option->rect, control_tint(*option), Qt::transparent);
        } else if (element == PE_PanelLineEdit && frame != nullptr && frame->lineWidth > 0) {
            draw_control_box(*painter, option->rect, option->palette.color(QPalette::Base),
                             control_edge(*option));
        } else if (element == PE_IndicatorCheckBox) {
            draw_check_box(*option, *painter);
        } else {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
        }
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        if (element == CE_Splitter) {
            painter->fillRect(option->rect, ink_colour(Ink::grid));
        } else {
            QProxyStyle::drawControl(element, option, painter, widget);
        }
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override {
        if (control == CC_Slider) {
            draw_slider(*option, *painter, widget);
        } else if (control == CC_ScrollBar) {
            const QRectF thumb = subControlRect(control, option, SC_ScrollBarSlider, widget);
            painter->fillRect(option->rect, option->palette.window());
            draw_control_box(*painter, thumb.adjusted(2, 2, -2, -2), ink_colour(Ink::faint, 0.7F),
                             Qt::transparent, 3);
        } else if (control == CC_ComboBox) {
            const QPointF arrow(option->rect.right() - 11, QRectF(option->rect).center().y());
            draw_control_box(*painter, option->rect, option->palette.color(QPalette::Base),
                             control_edge(*option));
            draw_control_stroke(*painter, QPolygonF({{-3.5, -1.5}, {0, 2}, {3.5, -1.5}}).translated(arrow),
                                ink_colour(Ink::axis));
        } else {
            QProxyStyle::drawComplexControl(control, option, painter, widget);
        }
    }

    [[nodiscard]] QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& contents,
                                         const QWidget* widget) const override {
        const QSize size = QProxyStyle::sizeFromContents(type, option, contents, widget);
        const bool boxed = type == CT_LineEdit || type == CT_ComboBox || type == CT_PushButton;
        return boxed ? size.expandedTo({0, 26}) + QSize(type == CT_PushButton ? 12 : 0, 0) : size;
    }

    [[nodiscard]] int pixelMetric(PixelMetric metric, const QStyleOption* option,
                                  const QWidget* widget) const override {
        return metric == PM_ScrollBarExtent ? 10 : QProxyStyle::pixelMetric(metric, option, widget);
    }

    [[nodiscard]] int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                                QStyleHintReturn* result) const override {
        switch (hint) {
            case SH_Slider_AbsoluteSetButtons:
                return Qt::LeftButton;
            case SH_ComboBox_Popup:
            case SH_DialogButtonBox_ButtonsHaveIcons:
            case SH_EtchDisabledText:
                return 0;
            default:
                return QProxyStyle::styleHint(hint, option, widget, result);
        }
    }

private:
    void draw_slider(const QStyleOptionComplex& option, QPainter& painter, const QWidget* widget) const {
        const double x = QRectF(subControlRect(CC_Slider, &option, SC_SliderHandle, widget)).center().x();
        const QRectF groove(option.rect.left(), QRectF(option.rect).center().y() - 2.5, option.rect.width(),
                            5);
        const QColor accent = ink_colour(in_state(option, State_Enabled) ? Ink::solution : Ink::faint);
        draw_control_box(painter, groove, option.palette.color(QPalette::Mid), Qt::transparent, 2);
        draw_control_box(painter, {groove.topLeft(), QPointF(x, groove.bottom())}, accent, Qt::transparent,
                         2);
        draw_control_box(painter, {x - 7.5, groove.center().y() - 7.5, 15, 15}, accent,
                         in_state(option, State_HasFocus) ? ink_colour(Ink::text) : accent, 7);
    }
};

}  // namespace

void set_appearance(Appearance appearance) {
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new FlatStyle);
    }
    const Theme theme{appearance};
    QPalette palette = theme.palette();
    palette.setColor(secondary_text, theme.colour(Ink::axis));
    palette.setColor(alarm_text, theme.colour(Ink::alarm));
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

Appearance current_appearance() {
    return QApplication::palette().color(QPalette::Base).lightnessF() < 0.5F ? Appearance::dark
                                                                             : Appearance::light;
}

QColor ink_colour(Ink ink, float opacity) {
    QColor colour = Theme{current_appearance()}.colour(ink);
    colour.setAlphaF(colour.alphaF() * opacity);
    return colour;
}

}  // namespace undular::ui
