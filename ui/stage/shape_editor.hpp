#pragma once

#include <QObject>
#include <optional>
#include <string>

#include "core/shapes/shape.hpp"

class QMenu;

namespace undular::ui {

class PlotWidget;
class Session;

/// Shapes u₀ with the mouse. It keeps no shapes of its own: they are read from the formula and written to it.
class ShapeEditor : public QObject {
public:
    ShapeEditor(Session& session, PlotWidget& profile, QObject* parent);

    /// Adds the commands that put a shape at x, or wherever there is room if x is empty.
    void offer_new_shapes(QMenu& menu, std::optional<double> x);
    void offer_removal(QMenu& menu, std::size_t index);

private:
    void update_handles();
    void drag(std::size_t index, const Shape& shape);
    void set_formula(const QString& description, const std::string& formula);
    [[nodiscard]] double free_place() const;

    Session& session_;
    PlotWidget& profile_;
    bool handles_shown_ = false;
};

}  // namespace undular::ui
