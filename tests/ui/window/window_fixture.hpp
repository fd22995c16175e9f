#pragma once

#include <gtest/gtest.h>

#include <QMessageBox>
#include <QTemporaryDir>
#include <functional>
#include <memory>
#include <ostream>
#include <stdexcept>

#include "ui/plots/plot_widget.hpp"
#include "ui/session/verdict.hpp"
#include "ui/window/main_window.hpp"

inline void PrintTo(const QString& text, std::ostream* out) {
    *out << '"' << text.toStdString() << '"';
}

namespace undular::ui {

/// A soliton that is computed in a moment.
Scenario quick_scenario();
/// Delivers frames steadily, and would take minutes to finish.
Scenario slow_scenario();

/// A real window with settings and files of its own, worked by key presses and clicks. A step that cannot be
/// taken throws, which fails the test.
class WindowTest : public testing::Test {
protected:
    WindowTest();

    void launch(const Opening& opening);
    /// Opens the window, and waits for the end of the run with the playback paused at its start.
    void launch_paused(const Scenario& scenario = quick_scenario());
    void destroy_window() { window_.reset(); }
    [[nodiscard]] MainWindow& window() const { return *window_; }
    [[nodiscard]] Session& session() const { return window_->session(); }
    [[nodiscard]] const Scenario& scenario() const { return session().scenario(); }

    template <typename Widget = QWidget>
    [[nodiscard]] Widget& find(const QString& name) const {
        for (Widget* widget : window_->findChildren<Widget*>(name)) {
            return *widget;
        }
        throw std::runtime_error("there is no " + name.toStdString());
    }
    /// Waits for a visible dialog or menu of this kind.
    template <typename Widget>
    Widget& popped_up() const {
        return dynamic_cast<Widget&>(
            popped_up([](QWidget* widget) { return dynamic_cast<Widget*>(widget) != nullptr; }));
    }
    /// The text of every label on show in the widget of this name.
    [[nodiscard]] QString text_in(const QString& name) const;
    [[nodiscard]] PlotWidget& profile() const { return find<PlotWidget>("Profile"); }
    /// What the profile has been given to draw.
    [[nodiscard]] const Scene& drawn() const { return profile().scene(); }
    [[nodiscard]] double drawn_time() const { return drawn().frame ? drawn().frame->time : -1; }
    [[nodiscard]] const Verdict& badge() const;
    [[nodiscard]] QString path_of(const QString& file_name) const { return folder_.filePath(file_name); }

    static void wait_until(const std::function<bool()>& condition, const char* what);
    /// Until the document's scenario has been computed to its end and drawn.
    void wait_for_run() const;
    void wait_for_time(double time) const;
    void wait_for_text(const QString& name, const QString& part) const;

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const;
    /// Replaces the text of a field, without applying it.
    void type(const QString& field, const QString& text) const;
    void enter(const QString& field, const QString& text) const;
    static void click(QWidget& widget);
    void click(const QString& name) const { click(find(name)); }
    void click_button_in(const QString& name) const;
    static void drag_to(QWidget& widget, QPoint position);
    static void choose(QMenu& menu, const QString& text);
    /// Chooses a command from the menu bar.
    void command(const QString& name) const;
    void select(const QString& box, const QString& text) const;
    void answer_file_dialog(const QString& path) const;
    void answer(QMessageBox::StandardButton button) const;
    void drop(const QString& path) const;

private:
    QWidget& popped_up(const std::function<bool(QWidget*)>& wanted) const;
    void activate() const;

    QTemporaryDir folder_;
    std::unique_ptr<MainWindow> window_;
};

}  // namespace undular::ui
