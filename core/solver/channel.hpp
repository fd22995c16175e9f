#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <stop_token>

namespace undular {

/// A bounded queue from one thread to another. Each side waits until it can go on or is asked to stop.
template <typename Item>
class Channel {
public:
    explicit Channel(std::size_t capacity) : capacity_(capacity) {}

    /// False if stopped first.
    bool send(Item item, const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        if (!changed_.wait(lock, stop, [this] { return items_.size() < capacity_; })) {
            return false;
        }
        items_.push_back(std::move(item));
        changed_.notify_all();
        return true;
    }

    /// Empty if stopped first.
    std::optional<Item> receive(const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        if (!changed_.wait(lock, stop, [this] { return !items_.empty(); })) {
            return std::nullopt;
        }
        Item item = std::move(items_.front());
        items_.pop_front();
        changed_.notify_all();
        return item;
    }

private:
    std::size_t capacity_;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::deque<Item> items_;
};

}  // namespace undular
