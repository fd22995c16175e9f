#include "ui/theme/theme.hpp"

namespace undular::ui {
namespace {

struct LightAndDark {
    QRgb light;
    QRgb dark;

    [[nodiscard]] QColor in(Appearance appearance) const {
        return QColor::fromRgba(appearance == Appearance::light ? light : dark);
    }
};

LightAndDark shades_of(Ink ink) {
    switch (ink) {
        case Ink::paper:
            return {0xffffffff, 0xff15181d};
        case Ink::text:
            return {0xff1c2128, 0xffe8ebef};
        case Ink::axis:
            return {0xff59626e, 0xffa0a9b5};
        case Ink::grid:
            return {0xffe9ecf0, 0xff262b33};
        case Ink::shade:
            return {0x2659626e, 0x2ca0a9b5};
        case Ink::solution:
            return {0xff0063a8, 0xff5cb8f0};
        case Ink::faint:
            return {0xff939ca8, 0xff737d8a};
        case Ink::now:
            return {0xffd55e00, 0xffffa53d};
        case Ink::pinned:
            return {0xffb8508c, 0xffe592c0};
        case Ink::hopf:
            return {0xff30363d, 0xffdfe3e8};
        case Ink::envelope:
            return {0xffd55e00, 0xffff9445};
        case Ink::fitted:
            return {0xff00a870, 0xff35d6a0};
        case Ink::predicted:
            return {0xffc48400, 0xfff0d84a};
        case Ink::exact:
            return {0xffe69f00, 0xfff0e442};
        case Ink::on_map:
            return {0xffffffff, 0xffffffff};
        case Ink::good:
            return {0xff00704f, 0xff4fd6a8};
        case Ink::caution:
            return {0xff8f5a00, 0xfff2c14e};
        case Ink::alarm:
            return {0xffb82a14, 0xffff8470};
    }
    return {};
}

}  // namespace

QColor Theme::colour(Ink ink) const {
    return shades_of(ink).in(appearance);
}

QPalette Theme::palette() const {
    const QColor window = LightAndDark{0xfff2f4f7, 0xff20242b}.in(appearance);
    const QColor button = LightAndDark{0xfff8f9fb, 0xff303640}.in(appearance);
    QPalette result(button, window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        result.setColor(role, colour(Ink::text));
        result.setColor(QPalette::Disabled, role, colour(Ink::faint));
    }
    result.setColor(QPalette::Base, colour(Ink::paper));
    result.setColor(QPalette::AlternateBase, window);
    result.setColor(QPalette::ToolTipBase, button);
    result.setColor(QPalette::PlaceholderText, colour(Ink::faint));
    result.setColor(QPalette::Mid, LightAndDark{0xffc9cfd7, 0xff434b57}.in(appearance));
    result.setColor(QPalette::Highlight, colour(Ink::solution));
    result.setColor(QPalette::HighlightedText, colour(Ink::paper));
    result.setColor(QPalette::Link, colour(Ink::solution));
    return result;
}

}  // namespace undular::ui
