#pragma once

#include <QString>
#include <QStringList>
#include <functional>

class QWidget;

// These return at once, and the playback goes on behind them. `then` is not called if the person cancels.
namespace undular::ui {

using PathHandler = std::function<void(const QString& path)>;

void ask_file_to_open(QWidget& parent, const QString& title, const QStringList& filters, PathHandler then);
/// `name` is turned into a file name to suggest. `suffix` is added to a name that has none.
void ask_file_to_save(QWidget& parent, const QString& title, const QString& name, const QString& suffix,
                      PathHandler then);

/// Goes on with `then` once `what` has been saved or given up. `save` calls its argument if it succeeds.
void ask_to_save(QWidget& parent, const QString& what, std::function<void(std::function<void()>)> save,
                 std::function<void()> then);
void ask_to_confirm(QWidget& parent, const QString& question, std::function<void()> then);

}  // namespace undular::ui
