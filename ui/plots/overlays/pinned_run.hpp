#pragma once

#include "ui/plots/overlays/overlay_drawing.hpp"

namespace undular::ui {

/// Adds the scene's pinned run, which must have a frame, and its difference from the solution. Where it
/// cannot be had at the same instant, the legend says which one is shown.
void add_pinned_run(const ProfileStage& stage, Chart& chart);

}  // namespace undular::ui
