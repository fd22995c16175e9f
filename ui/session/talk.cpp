#include "ui/session/talk.hpp"

#include <algorithm>
#include <utility>

#include "core/presets/presets.hpp"
#include "ui/session/document.hpp"

namespace undular::ui {

Playlist course_playlist() {
    Playlist course;
    for (const Preset& preset : presets()) {
        course.push_back(preset.scenario);
    }
    return course;
}

Talk::Talk(Document& document) : document_(document) {
    connect(&document, &Document::changed, this, [this](Change change) {
        if (change == Change::other_scenario) {
            find_position();
        }
    });
}

void Talk::begin(Playlist slides) {
    slides_ = std::move(slides);
    position_.reset();
    mark_saved();
    go_to(0);
    emit changed();
}

void Talk::go_to(int index) {
    if (holds(index)) {
        position_ = index;
        document_.open(slide(index));
    }
}

void Talk::insert_current(int index) {
    position_ = std::clamp(index, 0, static_cast<int>(slides_.size()));
    slides_.insert(slides_.begin() + *position_, document_.scenario());
    emit changed();
}

void Talk::remove(int index) {
    if (!holds(index)) {
        return;
    }
    slides_.erase(slides_.begin() + index);
    if (position_ >= index) {
        position_ = *position_ > 0 ? std::optional(*position_ - 1) : std::nullopt;
    }
    emit changed();
}

void Talk::clear() {
    slides_.clear();
    position_.reset();
    mark_saved();
    emit changed();
}

void Talk::swap(int index, int other) {
    if (!holds(index) || !holds(other)) {
        return;
    }
    std::swap(slide(index), slide(other));
    if (position_ == index || position_ == other) {
        position_ = index + other - *position_;
    }
    emit changed();
}

void Talk::find_position() {
    // A playlist may hold the same scenario twice.
    if (!position_ || slide(*position_) != document_.scenario()) {
        const auto found = std::ranges::find(slides_, document_.scenario());
        if (found != slides_.end()) {
            position_ = static_cast<int>(found - slides_.begin());
        }
    }
    emit changed();
}

}  // namespace undular::ui
