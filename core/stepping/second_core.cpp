#include "core/stepping/second_core.hpp"

#include <chrono>
#include <utility>

#include "core/stepping/flush_denormals.hpp"

namespace undular {

SecondCore::SecondCore(std::function<void()> task) : task_(std::move(task)), thread_([this] { serve(); }) {}

SecondCore::~SecondCore() {
    state_ = State::closed;
    state_.notify_one();
}

void SecondCore::offer() {
    state_ = State::offered;
    state_.notify_one();
}

void SecondCore::finish() {
    if (take()) {
        task_();
        state_ = State::idle;
    }
    while (state_ != State::idle) {
        std::this_thread::yield();
    }
}

bool SecondCore::take() {
    State expected = State::offered;
    return state_.compare_exchange_strong(expected, State::taken);
}

void SecondCore::serve() {
    // Waking a sleeping thread takes as long as the task, so it stays awake between the offers of one run.
    constexpr std::chrono::milliseconds patience(2);
    const FlushDenormals flush;
    auto last_offer = std::chrono::steady_clock::now();
    for (State seen = state_; seen != State::closed; seen = state_) {
        if (seen == State::offered && take()) {
            task_();
            state_ = State::idle;
        } else if (seen == State::idle && std::chrono::steady_clock::now() > last_offer + patience) {
            state_.wait(State::idle);
        } else {
            std::this_thread::yield();
            continue;
        }
        last_offer = std::chrono::steady_clock::now();
    }
}

}  // namespace undular
