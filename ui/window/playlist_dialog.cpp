#include "ui/window/playlist_dialog.hpp"

#include <QBoxLayout>
#include <QListWidget>
#include <QPushButton>
#include <algorithm>

#include "ui/controls/style.hpp"
#include "ui/controls/widgets.hpp"
#include "ui/controls/wording.hpp"
#include "ui/files/file_commands.hpp"
#include "ui/session/talk.hpp"

namespace undular::ui {

PlaylistDialog::PlaylistDialog(QWidget& parent, Talk& talk, FileCommands& files)
    : QDialog(&parent), talk_(talk), list_(new QListWidget) {
    setObjectName("playlist");
    setWindowTitle(tr("Playlist"));
    resize(560, 440);
    list_->setAccessibleName(tr("Playlist"));
    list_->setSpacing(1);
    auto* columns = new QHBoxLayout;
    columns->addWidget(list_, 1);
    columns->addLayout(make_buttons(files));
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(columns, 1);
    layout->addWidget(
        plain_label(tr("Page Down and Page Up step through these scenarios. Double-click one to show it."),
                    secondary_text));

    connect(list_, &QListWidget::activated, this,
            [this](const QModelIndex& index) { talk_.go_to(index.row()); });
    connect(&talk, &Talk::changed, this, &PlaylistDialog::refresh);
    refresh();
    list_->setCurrentRow(talk.position().value_or(0));
}

QLayout* PlaylistDialog::make_buttons(FileCommands& files) {
    auto* buttons = new QVBoxLayout;
    const auto add = [&](const QString& text, auto response) {
        QPushButton* button = push_button(text);
        button->setObjectName(text);
        connect(button, &QPushButton::clicked, this, response);
        buttons->addWidget(button);
    };
    add(tr("Add what is on show"), [this] {
        const int row = list_->currentRow() + 1;
        talk_.insert_current(row);
        list_->setCurrentRow(row);
    });
    add(tr("Remove"), [this] { talk_.remove(list_->currentRow()); });
    add(tr("Move up"), [this] { move_selection(-1); });
    add(tr("Move down"), [this] { move_selection(1); });
    buttons->addStretch();
    add(tr("Start empty"), [this, &files] { files.secure_playlist([this] { talk_.clear(); }); });
    add(tr("Use the course"),
        [this, &files] { files.secure_playlist([this] { talk_.begin(course_playlist()); }); });
    add(tr("Open…"), [&files] { files.choose_playlist(); });
    add(tr("Save…"), [&files] { files.save_playlist([] {}); });
    buttons->addSpacing(12);
    add(tr("Close"), [this] { close(); });
    return buttons;
}

void PlaylistDialog::move_selection(int offset) {
    const int row = list_->currentRow();
    talk_.swap(row, row + offset);
    list_->setCurrentRow(std::min(std::max(row + offset, 0), list_->count() - 1));
}

void PlaylistDialog::refresh() {
    // Rows are kept rather than made anew, so that the selection and the scrolling stay.
    const int count = static_cast<int>(talk_.slides().size());
    while (list_->count() > count) {
        delete list_->takeItem(list_->count() - 1);
    }
    while (list_->count() < count) {
        list_->addItem(QString());
    }
    int row = 0;
    for (const Scenario& slide : talk_.slides()) {
        QListWidgetItem* item = list_->item(row);
        item->setFont(scaled_font(1, talk_.position() == row ? QFont::Bold : QFont::Normal));
        item->setText(QString::number(++row) + "   " +
                      to_qt(slide.title.empty() ? slide.formula : slide.title));
    }
}

}  // namespace undular::ui
