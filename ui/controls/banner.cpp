#include "ui/controls/banner.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QToolButton>
#include <utility>

#include "ui/controls/icons.hpp"
#include "ui/controls/style.hpp"
#include "ui/controls/widgets.hpp"
#include "ui/controls/wording.hpp"

namespace undular::ui {
namespace {

constexpr int good_news_ms = 5000;
constexpr int banner_lines = 5;
constexpr int banner_characters = 700;

/// A file full of mistakes must not push the plots off the screen.
QString abridged_notice(const QString& text) {
    const QString start = text.section('\n', 0, banner_lines - 1).left(banner_characters);
    return start == text ? text : start + " …";
}

}  // namespace

Ink ink_of(Tone tone) {
    switch (tone) {
        case Tone::neutral:
            return Ink::axis;
        case Tone::good:
            return Ink::good;
        case Tone::caution:
            return Ink::caution;
        case Tone::alarm:
            return Ink::alarm;
    }
    return Ink::axis;
}

Banner::Banner(const QString& name)
    : label_(plain_label()), progress_(new QProgressBar), button_(push_button({})) {
    setObjectName(name);
    auto* dismiss = new QAction(icon_of(Icon::close), tr("Dismiss"), this);
    dismiss_ = tool_button(dismiss);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->setFocusPolicy(Qt::NoFocus);
    progress_->setFixedWidth(200);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(16, 4, 8, 4);
    layout->addWidget(label_, 1);
    layout->addWidget(progress_);
    layout->addWidget(button_);
    layout->addWidget(dismiss_);

    expiry_.setSingleShot(true);
    expiry_.setInterval(good_news_ms);
    connect(&expiry_, &QTimer::timeout, this, &QWidget::hide);
    connect(dismiss, &QAction::triggered, this, &QWidget::hide);
    connect(button_, &QPushButton::clicked, this, [this] {
        hide();
        // The action may post another notice in place of its own.
        const auto action = notice_.action;
        action();
    });
    hide();
}

void Banner::post(Notice notice) {
    notice_ = std::move(notice);
    label_->setText(abridged_notice(notice_.text));
    setAccessibleName(notice_.text);
    button_->setText(plain_menu_text(notice_.action_text));
    button_->setVisible(!notice_.action_text.isEmpty());
    progress_->hide();
    dismiss_->show();
    if (notice_.tone == Tone::good) {
        expiry_.start();
    } else {
        expiry_.stop();
    }
    show();
    update();
}

void Banner::set_progress(int done, int total) {
    progress_->setRange(0, total);
    progress_->setValue(done);
    progress_->show();
    dismiss_->hide();
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), ink_colour(ink_of(notice_.tone), 0.13F));
    painter.fillRect(0, 0, 4, height(), ink_colour(ink_of(notice_.tone)));
}

}  // namespace undular::ui
