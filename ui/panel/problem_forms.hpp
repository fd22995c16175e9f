#pragma once

#include "ui/panel/form.hpp"

namespace undular::ui {

/// The final time and the window.
class SpanEditor : public Form {
public:
    explicit SpanEditor(Session& session);
};

/// The settings of the problem that few need: a period and smoothing.
class ExtrasEditor : public Form {
public:
    explicit ExtrasEditor(Session& session);
};

/// The method and its settings. An empty field shows what the solver chose.
class NumericsEditor : public Form {
public:
    explicit NumericsEditor(Session& session);

private:
    void add_method();
    void add_resolution();
    void add_stepper();
};

}  // namespace undular::ui
