#include "app/command.hpp"

#include <semaphore.h>

#include <csignal>
#include <thread>

namespace undular {
namespace {

sem_t& signal_semaphore() {
    static sem_t semaphore;
    return semaphore;
}

/// Requesting a stop takes locks, which a signal handler may not, so a thread does it on its behalf.
std::stop_token watch_for_signals() {
    const std::stop_source source;
    sem_init(&signal_semaphore(), 0, 0);
    std::thread([source] {
        while (sem_wait(&signal_semaphore()) != 0) {
        }
        source.request_stop();
    }).detach();

    struct sigaction action {};
    action.sa_handler = [](int) { sem_post(&signal_semaphore()); };
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    for (const int number : {SIGINT, SIGTERM}) {
        sigaction(number, &action, nullptr);
    }
    return source.get_token();
}

}  // namespace

std::stop_token interruption() {
    static const std::stop_token token = watch_for_signals();
    return token;
}

}  // namespace undular
