#include "bridge/radio/library_thread.hpp"

namespace navwatch::bridge {

void LibraryThread::note_current() {
    if (known_) return;
    thread_local const auto dies_with_thread = std::make_shared<int>();
    life_ = dies_with_thread;
    id_ = pthread_self();
    known_ = true;
}

void LibraryThread::end_if_forgotten() {
    if (known_ && !life_.expired()) {
        pthread_cancel(id_);  // Its only cancellation point is the library's wait.
        pthread_join(id_, nullptr);
    }
    known_ = false;
}

}  // namespace navwatch::bridge
