#pragma once

#include "ui/panel/form.hpp"

namespace undular::ui {

/// A check box for each overlay of theory. One that does not apply is disabled, and gives the reason.
class OverlayEditor : public Form {
public:
    explicit OverlayEditor(Session& session);
};

/// Other ways to look at the same solution.
class ViewEditor : public Form {
public:
    explicit ViewEditor(Session& session);
};

}  // namespace undular::ui
