#include "ui/session/preview.hpp"

#include <utility>

#include "core/problem/parameters.hpp"

namespace undular::ui {

void Preview::show(Scenario scenario) {
    waiting_ = std::move(scenario);
    survey_next();
}

void Preview::clear() {
    ++generation_;
    waiting_.reset();
    if (std::exchange(data_, nullptr)) {
        emit changed();
    }
}

void Preview::survey_next() {
    if (busy_ || !waiting_) {
        return;
    }
    busy_ = true;
    background_.start(
        [this, generation = generation_, scenario = std::move(*waiting_)]() mutable -> Background::Action {
            update_parameters(scenario);
            auto surveyed = std::make_shared<const InitialData>(make_problem(scenario).initial);
            return [this, generation, surveyed] { finish(generation, surveyed); };
        },
        [this](const QString& /*message*/) { finish(generation_, data_); });
    waiting_.reset();
}

void Preview::finish(int generation, std::shared_ptr<const InitialData> data) {
    busy_ = false;
    if (generation == generation_ && data != data_) {
        data_ = std::move(data);
        emit changed();
    }
    survey_next();
}

}  // namespace undular::ui
