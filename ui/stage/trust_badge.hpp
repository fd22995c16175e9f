#pragma once

#include <QAbstractButton>

#include "ui/session/verdict.hpp"

namespace undular::ui {

/// Says how accurate the picture is, or what is wrong with it. It names the remedy if there is one, and is
/// then the button for it. Its size never changes, so nothing beside it moves.
class TrustBadge : public QAbstractButton {
public:
    TrustBadge();

    [[nodiscard]] const Verdict& verdict() const { return verdict_; }
    void set_verdict(Verdict verdict);
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Verdict verdict_;
};

}  // namespace undular::ui
