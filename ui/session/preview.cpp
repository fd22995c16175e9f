#include "ui/session/preview.hpp"

#include <utility>

#include "core/problem/parameters.hpp"

namespace undular::ui {
namespace {

/// Half-typed data cannot be drawn. The last that could stay this long, so that the plot does not blink.
constexpr int stale_preview_ms = 700;

}  // namespace

Preview::Preview() {
    expiry_.setSingleShot(true);
    expiry_.setInterval(stale_preview_ms);
    connect(&expiry_, &QTimer::timeout, this, [this] { set_data(nullptr); });
}

void Preview::show(Scenario scenario) {
    waiting_ = std::move(scenario);
    survey_next();
}

void Preview::clear() {
    ++generation_;
    waiting_.reset();
    set_data(nullptr);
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
        [this](const QString& /*message*/) { finish(generation_, nullptr); });
    waiting_.reset();
}

void Preview::finish(int generation, std::shared_ptr<const InitialData> data) {
    busy_ = false;
    if (!data) {
        expiry_.start();
    } else if (generation == generation_) {
        set_data(std::move(data));
    }
    survey_next();
}

void Preview::set_data(std::shared_ptr<const InitialData> data) {
    expiry_.stop();
    if (data != data_) {
        data_ = std::move(data);
        emit changed();
    }
}

}  // namespace undular::ui
