#pragma once

#include <QIcon>
#include <cstdint>

#include "ui/theme/theme.hpp"

namespace undular::ui {

enum class Icon : std::uint8_t {
    play,
    pause,
    stop,
    step_back,
    step_forward,
    loop,
    go_on,
    endless,
    examples,
    shape,
    pin,
    compare,
    present,
    table,
    close,
    collapsed,
    expanded,
    tick,
    warning,
    busy,
};

/// A line icon that is sharp at any size and follows the appearance.
QIcon icon_of(Icon icon, Ink ink = Ink::text);
QIcon application_icon();

}  // namespace undular::ui
