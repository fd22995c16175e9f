#pragma once

#include <QImage>
#include <QSize>
#include <QString>

#include "core/solver/run.hpp"

namespace undular::ui {

/// Twice the size at which a gallery should show them, so that they stay sharp at 200 %.
inline constexpr QSize thumbnail_size{320, 180};

/// A small picture of a run, without text, that suits both themes.
QImage draw_thumbnail(const Run& run);

/// The picture that is built in for the preset of this name. A preset without one gets a plain tile.
QImage preset_thumbnail(const QString& name);

}  // namespace undular::ui
