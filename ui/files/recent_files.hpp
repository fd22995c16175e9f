#pragma once

#include <QString>

#include "ui/files/dialogs.hpp"

class QMenu;

namespace undular::ui {

void remember_file(const QString& path);
/// Keeps `menu` filled with the files last remembered.
void offer_recent_files(QMenu& menu, const PathHandler& open);

}  // namespace undular::ui
