#pragma once

#include <QObject>
#include <QPointer>
#include <optional>

#include "ui/export/movie_job.hpp"
#include "ui/files/export_dialog.hpp"

class QMenu;

namespace undular::ui {

class Banner;
class PlotArea;
class Session;
struct Actions;

/// Figures, movies and CSV files of what the window shows, and copies for the clipboard.
class ExportCommands : public QObject {
public:
    struct Banners {
        Banner& messages;
        Banner& progress;
    };

    ExportCommands(QWidget& window, Session& session, const PlotArea& plots, const Actions& actions,
                   Banners banners);

    /// Adds the commands for one plot to its context menu.
    void offer(QMenu& menu, PlotKind plot);
    [[nodiscard]] bool making_movie() const { return !movie_.isNull(); }

private:
    void ask(ExportKind kind, std::optional<PlotKind> plot);
    void copy(std::optional<PlotKind> plot);
    void write(ExportKind kind, const ExportChoice& choice, const Figure& figure, const QString& path);
    void start_movie(const Movie& movie);
    void update_actions();
    [[nodiscard]] Figure figure_of(const ExportChoice& choice) const;

    QWidget& window_;
    Session& session_;
    const PlotArea& plots_;
    const Actions& actions_;
    Banners banners_;
    QPointer<MovieJob> movie_;
};

}  // namespace undular::ui
