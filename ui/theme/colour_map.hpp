#pragma once

#include <QColor>
#include <array>

namespace undular::ui {

/// Viridis, from dark to bright: the perceptually uniform colour map of Nathaniel Smith, Stéfan van der Walt
/// and Eric Firing, who placed it in the public domain (CC0).
const std::array<QRgb, 256>& colour_map();

/// The colour that lies `fraction` of the way from one to another.
QColor mixed(const QColor& from, const QColor& to, double fraction);

}  // namespace undular::ui
