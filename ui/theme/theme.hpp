#pragma once

#include <QColor>
#include <QPalette>
#include <cstdint>

namespace undular::ui {

enum class Appearance : std::uint8_t { light, dark };

/// What a colour means. The hues follow the colour-blind-safe set of Okabe and Ito, and lines that may meet
/// also differ in their dashes.
enum class Ink : std::uint8_t {
    paper,      ///< The background of a plot.
    text,       ///< Labels.
    axis,       ///< Axes, ticks and secondary text.
    grid,       ///< Grid lines.
    shade,      ///< A translucent veil over a range that is not to be trusted.
    solution,   ///< u; also the accent of the application.
    faint,      ///< u₀, and other things that belong to the past.
    now,        ///< The current time.
    pinned,     ///< The run kept for comparison.
    hopf,       ///< The dispersionless solution.
    envelope,   ///< Modulation theory.
    fitted,     ///< Fitted solitons.
    predicted,  ///< Predicted solitons.
    exact,      ///< The exact solution.
    on_map,     ///< Lines over the colour map.
    good,       ///< Text that says all is well.
    caution,    ///< Text that warns.
    alarm,      ///< Text that reports a failure.
};

/// The look of the plots.
struct Theme {
    static constexpr double presenter_scale = 1.8;

    Appearance appearance = Appearance::light;
    double scale = 1;  ///< Multiplies the size of type, lines and markers.

    [[nodiscard]] QColor colour(Ink ink) const;
    /// For QApplication::setPalette, with the Fusion style.
    [[nodiscard]] QPalette palette() const;
    bool operator==(const Theme&) const = default;
};

}  // namespace undular::ui
