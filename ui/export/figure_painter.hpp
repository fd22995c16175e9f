#pragma once

#include <QImage>
#include <memory>
#include <vector>

#include "ui/export/figure.hpp"
#include "ui/plots/pane.hpp"

namespace undular::ui {

/// Why the picture of a scene is not to be trusted, as a sentence; empty if it is.
QString warning_for(const Scene& scene);

/// Paints a figure, at any instant of its run. It keeps its panes, so the frames of a movie build on each
/// other.
class FigurePainter {
public:
    /// Throws InputError for a bad size, or if there is nothing to draw.
    explicit FigurePainter(Figure figure);

    [[nodiscard]] const Figure& figure() const { return figure_; }
    void show_frame(FramePtr frame) { figure_.scene.frame = std::move(frame); }

    /// The device must have the figure's size.
    Progress paint(QPaintDevice& device, Medium medium, QDeadlineTimer deadline = QDeadlineTimer::Forever);
    [[nodiscard]] QImage blank_image() const;

private:
    /// These return what is left of `bounds`.
    QRect paint_header(QPainter& painter, QRect bounds) const;
    QRect paint_warning(QPainter& painter, QRect bounds) const;

    Figure figure_;
    std::vector<std::unique_ptr<Pane>> panes_;
};

}  // namespace undular::ui
