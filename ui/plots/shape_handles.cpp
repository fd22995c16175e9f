#include "ui/plots/shape_handles.hpp"

#include <QLineF>

#include "core/display/graph.hpp"

namespace undular::ui {

void ShapeHandles::set(std::vector<Shape> shapes, Profile initial, const Equation& equation) {
    shapes_ = std::move(shapes);
    initial_ = std::move(initial);
    equation_ = equation;
    grips_.clear();
    for (std::size_t index = 0; initial_ && index < shapes_.size(); ++index) {
        for (const Handle& handle : handles_of(shapes_[index], initial_)) {
            grips_.push_back({index, handle});
        }
    }
}

std::optional<ShapeHandles::Grip> ShapeHandles::grip_at(QPointF pixel, const Viewport& viewport,
                                                        const Theme& theme) const {
    std::optional<Grip> nearest;
    double reach = 11 * theme.scale;
    for (const Grip& grip : grips_) {
        const double distance = QLineF(pixel, viewport.pixel_at(grip.handle.point)).length();
        if (distance < reach) {
            nearest = grip;
            reach = distance;
        }
    }
    return nearest;
}

void ShapeHandles::paint_guide(Canvas& canvas) const {
    InitialData data;
    data.value = initial_;
    const Curve guide = Graph(data, {}).trace(canvas.viewport().horizontal, canvas.device_size().width() / 2);
    canvas.draw(LineMark{guide, {Ink::faint, 1, Dash::dotted}});
}

void ShapeHandles::paint(Canvas& canvas) const {
    for (const Grip& grip : grips_) {
        const bool in_hand =
            drag_ && drag_->grip.shape == grip.shape && drag_->grip.handle.role == grip.handle.role;
        const double radius = grip.handle.role == HandleRole::width ? 3.5 : 5;
        canvas.draw(PointsMark{{grip.handle.point},
                               {Ink::now, in_hand ? SymbolForm::dot : SymbolForm::ring, radius}});
    }
}

void ShapeHandles::begin_drag(const Grip& grip, const Viewport& viewport) {
    drag_ = Drag{grip, shapes_[grip.shape], viewport};
}

std::optional<std::size_t> ShapeHandles::held() const {
    return drag_ ? std::optional(drag_->grip.shape) : std::nullopt;
}

std::optional<Shape> ShapeHandles::dragged_between(QPointF start, QPointF now) const {
    if (!drag_) {
        return std::nullopt;
    }
    const Viewport& viewport = drag_->viewport;
    const CurvePoint from = viewport.point_at(start);
    const CurvePoint to = viewport.point_at(now);
    return dragged(drag_->shape, drag_->grip.handle.role, {to.x - from.x, to.u - from.u},
                   {viewport.horizontal, viewport.vertical}, equation_);
}

}  // namespace undular::ui
