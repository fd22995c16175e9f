#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <limits>
#include <mutex>
#include <stop_token>
#include <utility>
#include <vector>

namespace undular::ui {

/// The only state that a solver's thread and the GUI thread share. The solver may wait on it; the GUI
/// thread never does. It is free of Qt so that ThreadSanitizer can check it.
template <typename Message>
class Mailbox {
public:
    /// `wake` is called on the sender's thread whenever a message arrives in an empty box. It must be brief,
    /// and must not use the box.
    Mailbox(std::size_t capacity, std::function<void()> wake) : capacity_(capacity), wake_(std::move(wake)) {}

    /// Waits for room. After a stop request it no longer waits, so that a last word always gets through.
    void post(Message message, const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, stop, [this] { return messages_.size() < capacity_; });
        messages_.push_back(std::move(message));
        if (messages_.size() == 1 && wake_) {
            wake_();
        }
    }

    /// Holds the sender, which has reached `time`, until the receiver wants more or a stop is requested.
    void wait_until_wanted(double time, const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, stop, [&] { return time < horizon_; });
    }

    /// Everything posted since the last call, in order.
    [[nodiscard]] std::vector<Message> take_all() {
        const std::scoped_lock lock(mutex_);
        changed_.notify_all();
        return std::exchange(messages_, {});
    }

    /// The sender is held once it has reached this time.
    void set_horizon(double time) {
        const std::scoped_lock lock(mutex_);
        horizon_ = time;
        changed_.notify_all();
    }

    /// After this `wake` is never called again, so the receiver need not outlive the sender.
    void close() {
        const std::scoped_lock lock(mutex_);
        wake_ = nullptr;
    }

private:
    std::size_t capacity_;
    std::function<void()> wake_;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::vector<Message> messages_;
    double horizon_ = std::numeric_limits<double>::infinity();
};

}  // namespace undular::ui
