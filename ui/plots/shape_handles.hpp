#pragma once

#include <optional>
#include <vector>

#include "core/shapes/shape.hpp"
#include "ui/plots/drawing/canvas.hpp"

namespace undular::ui {

/// The handles by which the shapes in u₀ are dragged.
class ShapeHandles {
public:
    struct Grip {
        std::size_t shape = 0;
        Handle handle;
    };

    void set(std::vector<Shape> shapes, Profile initial, const Equation& equation);
    [[nodiscard]] bool empty() const { return grips_.empty(); }
    /// The nearest handle within reach of a pixel.
    [[nodiscard]] std::optional<Grip> grip_at(QPointF pixel, const Viewport& viewport,
                                              const Theme& theme) const;
    /// Draws u₀ faintly, so that the handles are seen to lie on something whatever the time.
    void paint_guide(Canvas& canvas) const;
    void paint(Canvas& canvas) const;

    void begin_drag(const Grip& grip, const Viewport& viewport);
    void end_drag() { drag_.reset(); }
    /// The index of the shape that is being dragged.
    [[nodiscard]] std::optional<std::size_t> held() const;
    /// That shape, once the pointer has gone from one pixel to another.
    [[nodiscard]] std::optional<Shape> dragged_between(QPointF start, QPointF now) const;

private:
    struct Drag {
        Grip grip;
        Shape shape;
        Viewport viewport;
    };

    std::vector<Shape> shapes_;
    std::vector<Grip> grips_;
    Profile initial_;
    Equation equation_;
    std::optional<Drag> drag_;
};

}  // namespace undular::ui
