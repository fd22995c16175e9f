#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <thread>

namespace undular {

/// A thread that takes one fixed task off its owner's hands, over and over. If it is slow to start, as on a
/// busy machine, the owner does the task itself.
class SecondCore {
public:
    /// The task must not throw.
    explicit SecondCore(std::function<void()> task);
    SecondCore(const SecondCore&) = delete;
    SecondCore& operator=(const SecondCore&) = delete;
    ~SecondCore();

    void offer();
    /// Returns when the task that was offered is done.
    void finish();

private:
    enum class State : std::uint32_t { idle, offered, taken, closed };

    bool take();
    void serve();

    std::function<void()> task_;
    std::atomic<State> state_ = State::idle;
    std::jthread thread_;
};

}  // namespace undular
