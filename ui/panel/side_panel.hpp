#pragma once

#include <QWidget>

class QLabel;
class QScrollArea;
class QVBoxLayout;

namespace undular::ui {

class Form;
class Session;
struct Actions;

/// Everything that can be set, over the notes on what to look for.
class SidePanel : public QWidget {
public:
    SidePanel(Session& session, const Actions& actions);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void add_form(Form* form);
    /// A form under a heading that opens and closes it. A mistake in it opens it.
    QAction* add_section(const QString& title, Form* form, bool open_at_first);
    QWidget* make_notes(Session& session);
    void fit_notes();

    QScrollArea* settings_;
    QVBoxLayout* forms_ = nullptr;
    QScrollArea* notes_area_ = nullptr;
    QLabel* notes_ = nullptr;
};

}  // namespace undular::ui
