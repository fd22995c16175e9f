#include "ui/window/gallery.hpp"

#include <QAbstractButton>
#include <QAction>
#include <QGridLayout>
#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QScrollArea>
#include <QToolButton>
#include <algorithm>

#include "core/presets/presets.hpp"
#include "ui/controls/style.hpp"
#include "ui/controls/widgets.hpp"
#include "ui/controls/wording.hpp"
#include "ui/export/thumbnail.hpp"

namespace undular::ui {
namespace {

constexpr QSize card_picture{thumbnail_size.width() / 2, thumbnail_size.height() / 2};
constexpr int card_gap = 10;
constexpr int gallery_margin = 24;

class ExampleCard : public QAbstractButton {
public:
    explicit ExampleCard(const Preset& preset) : picture_(preset_thumbnail(to_qt(preset.name))) {
        setObjectName(to_qt(preset.name));
        setAccessibleName(to_qt(preset.scenario.title));
        setToolTip(plain_tooltip(to_qt(preset.scenario.notes).section('\n', 0, 0)));
        setCursor(Qt::PointingHandCursor);
        setAttribute(Qt::WA_Hover);
        setFixedSize(card_picture + QSize(0, 2 * fontMetrics().height() + 8));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        QPainterPath outline;
        outline.addRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 7, 7);
        painter.fillPath(outline, palette().base());
        painter.setClipPath(outline);
        painter.drawImage(QRect({}, card_picture), picture_);
        painter.setClipping(false);
        painter.drawText(rect().adjusted(8, card_picture.height() + 2, -4, -4),
                         Qt::AlignVCenter | Qt::TextWordWrap, accessibleName());
        const bool lit = underMouse() || hasFocus();
        painter.strokePath(outline,
                           QPen(palette().color(lit ? QPalette::Highlight : QPalette::Mid), lit ? 2 : 1));
    }

    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
            click();
        } else {
            QAbstractButton::keyPressEvent(event);
        }
    }

private:
    QImage picture_;
};

QLayout* gallery_heading(QAction* leave) {
    QLabel* title = plain_label(QObject::tr("Examples"));
    title->setFont(scaled_font(1.6, QFont::DemiBold));
    QToolButton* close = tool_button(leave);
    close->setIconSize({22, 22});
    auto* heading = new QHBoxLayout;
    heading->setContentsMargins(gallery_margin, 10, 12, 4);
    heading->setSpacing(16);
    heading->addWidget(title);
    heading->addWidget(
        plain_label(QObject::tr("A short course. Page Down and Page Up step through it."), secondary_text),
        1);
    heading->addWidget(close);
    return heading;
}

}  // namespace

Gallery::Gallery(QAction* leave) : area_(new QScrollArea), page_(new QGridLayout) {
    setObjectName("gallery");
    area_->setWidget(new QWidget);
    area_->setWidgetResizable(true);
    area_->setFrameShape(QFrame::NoFrame);
    area_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* centring = new QGridLayout(area_->widget());
    centring->setContentsMargins(gallery_margin, 0, gallery_margin, gallery_margin);
    centring->addLayout(page_, 0, 0, Qt::AlignTop | Qt::AlignLeft);
    page_->setSpacing(card_gap);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(gallery_heading(leave));
    layout->addWidget(area_, 1);
    setFocusProxy(area_);

    const std::string* chapter_name = nullptr;
    for (const Preset& preset : presets()) {
        if (chapter_name == nullptr || *chapter_name != preset.scenario.chapter) {
            chapter_name = &preset.scenario.chapter;
            add_chapter(to_qt(*chapter_name));
        }
        auto* card = new ExampleCard(preset);
        card->setParent(chapters_.back().block);
        chapters_.back().cards.push_back(card);
        connect(card, &QAbstractButton::clicked, this, [this, &preset] { emit chosen(preset); });
    }
}

void Gallery::add_chapter(const QString& name) {
    QLabel* heading = plain_label(QString("%1  %2").arg(chapters_.size() + 1).arg(name), QPalette::Link);
    heading->setFont(scaled_font(1.05, QFont::DemiBold));
    auto* block = new QWidget(area_->widget());
    auto* layout = new QVBoxLayout(block);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->addWidget(heading);
    auto* grid = new QGridLayout;
    grid->setSpacing(card_gap);
    layout->addLayout(grid);
    chapters_.push_back({block, grid, {}});
}

void Gallery::resizeEvent(QResizeEvent* event) {
    QWidget::resizeEvent(event);
    const int columns = std::max(1, (width() - 2 * gallery_margin) / (card_picture.width() + card_gap));
    if (std::exchange(columns_, columns) != columns) {
        arrange(columns);
    }
}

/// Short chapters share a row.
void Gallery::arrange(int columns) {
    int row = 0;
    int column = 0;
    for (const Chapter& chapter : chapters_) {
        const int span = std::min(static_cast<int>(chapter.cards.size()), columns);
        if (column + span > columns) {
            ++row;
            column = 0;
        }
        int place = 0;
        for (QAbstractButton* card : chapter.cards) {
            chapter.grid->removeWidget(card);
            chapter.grid->addWidget(card, place / span, place % span);
            ++place;
        }
        page_->removeWidget(chapter.block);
        page_->addWidget(chapter.block, row, column, 1, span, Qt::AlignTop | Qt::AlignLeft);
        column += span;
    }
}

}  // namespace undular::ui
