#pragma once

#include <QDialog>

class QListWidget;

namespace undular::ui {

class FileCommands;
class Talk;

/// Edits the playlist. It stays open beside the window, so that scenarios can be set up and added in turn.
class PlaylistDialog : public QDialog {
public:
    PlaylistDialog(QWidget& parent, Talk& talk, FileCommands& files);

private:
    QLayout* make_buttons(FileCommands& files);
    void move_selection(int offset);
    void refresh();

    Talk& talk_;
    QListWidget* list_;
};

}  // namespace undular::ui
