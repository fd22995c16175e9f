#pragma once

#include "ui/panel/form.hpp"

namespace undular::ui {

/// The equation: typeset, chosen from the textbook forms or given by A and B, with p and ε.
class EquationEditor : public Form {
public:
    explicit EquationEditor(Session& session);

private:
    void add_typeset_equation();
    void add_coefficients();
    void add_sliders();

    bool own_form_ = false;  ///< A and B stay on show, even if they happen to make a textbook form.
};

}  // namespace undular::ui
