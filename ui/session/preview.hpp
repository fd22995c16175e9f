#pragma once

#include <QObject>
#include <QTimer>
#include <memory>
#include <optional>

#include "core/problem/problem.hpp"
#include "core/problem/scenario.hpp"
#include "ui/worker/background.hpp"

namespace undular::ui {

/// Surveys initial data that are still being typed or dragged. Only the newest request counts.
class Preview : public QObject {
    Q_OBJECT

public:
    Preview();

    void show(Scenario scenario);
    void clear();
    /// Null if there is nothing to draw.
    [[nodiscard]] const std::shared_ptr<const InitialData>& data() const { return data_; }

signals:
    void changed();

private:
    void survey_next();
    void finish(int generation, std::shared_ptr<const InitialData> data);
    void set_data(std::shared_ptr<const InitialData> data);

    std::shared_ptr<const InitialData> data_;
    std::optional<Scenario> waiting_;
    bool busy_ = false;
    int generation_ = 0;  ///< Counts the calls of clear(), which make the survey in hand stale.
    QTimer expiry_;
    Background background_;
};

}  // namespace undular::ui
