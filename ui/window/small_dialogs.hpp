#pragma once

class QWidget;

namespace undular::ui {

class Document;

/// Lists every action of `window` that has a key, and what the mouse does.
void show_shortcuts(QWidget& window);
void show_about(QWidget& window);
void edit_title_and_notes(QWidget& window, Document& document);

}  // namespace undular::ui
