#include "ui/files/recent_files.hpp"

#include <QDir>
#include <QFileInfo>
#include <QMenu>
#include <QSettings>

#include "ui/controls/wording.hpp"

namespace undular::ui {
namespace {

constexpr const char* recent_files_key = "files/recent";
constexpr int recent_files_kept = 10;

}  // namespace

void remember_file(const QString& path) {
    const QString absolute = QFileInfo(path).absoluteFilePath();
    QSettings settings;
    QStringList paths = settings.value(recent_files_key).toStringList();
    paths.removeAll(absolute);
    paths.prepend(absolute);
    settings.setValue(recent_files_key, paths.mid(0, recent_files_kept));
}

void offer_recent_files(QMenu& menu, const PathHandler& open) {
    menu.setToolTipsVisible(true);
    QObject::connect(&menu, &QMenu::aboutToShow, &menu, [&menu, open] {
        menu.clear();
        for (const QString& path : QSettings().value(recent_files_key).toStringList()) {
            QAction* action = menu.addAction(plain_menu_text(QFileInfo(path).fileName()));
            action->setToolTip(plain_tooltip(QDir::toNativeSeparators(path)));
            QObject::connect(action, &QAction::triggered, &menu, [open, path] { open(path); });
        }
        if (menu.isEmpty()) {
            menu.addAction(QObject::tr("No files yet"))->setEnabled(false);
        }
    });
}

}  // namespace undular::ui
