#pragma once

#include <pthread.h>

#include <atomic>
#include <memory>

namespace navwatch::bridge {

/// The thread on which an Airspy library calls us back. When the device is unplugged, libairspyhf 1.6.8 forgets that
/// thread, asleep on a condition variable, and closing the device then waits for ever to destroy the variable.
class LibraryThread {
public:
    void note_current();  ///< Call it from the callback.

    [[nodiscard]] bool is_known() const { return known_; }

    /// Once the library has been told to stop: ends the thread if the library has not.
    void end_if_forgotten();

private:
    std::atomic<bool> known_ = false;
    pthread_t id_{};
    std::weak_ptr<void> life_;
};

}  // namespace navwatch::bridge
