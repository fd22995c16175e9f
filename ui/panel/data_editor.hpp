#pragma once

#include <QTimer>
#include <string>
#include <vector>

#include "ui/panel/form.hpp"

class QAction;
class QLabel;

namespace undular::ui {

/// The initial data: a formula that is previewed as it is typed, with a slider for each parameter, or a
/// table.
class DataEditor : public Form {
public:
    DataEditor(Session& session, QAction* open_table);

private:
    void add_formula(QAction* open_table);
    void add_table();
    void update_sliders(const Scenario& scenario);
    void preview_typing();
    void show_understanding();

    SettingField* formula_ = nullptr;
    QLabel* understood_ = nullptr;
    std::vector<std::string> parameter_names_;
    std::vector<QWidget*> parameter_rows_;
    QTimer typing_pause_;
};

}  // namespace undular::ui
