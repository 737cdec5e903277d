#pragma once

#include <deque>
#include <functional>
#include <utility>
#include <vector>

#include "core/message/message.hpp"
#include "core/recording/header.hpp"

namespace navwatch::playback {

/// A way of reading two channels.
enum class View { iq, left, right };

/// Where two channels are decoded in several views at once, one transmission can arrive in each, whole or garbled.
/// This keeps the best copy. It never drops a clean message that differs from those it keeps.
class Arbiter {
public:
    struct Candidate {
        Message message;
        View view = View::iq;
        double pitch_hz = 0;  ///< The distance from the centre, which is the same in every view.
        double arrived_s = 0;
    };

    /// Whether another view is still receiving what may become a better copy.
    using Rivalry = std::function<bool(const Candidate&)>;

    void add(Candidate candidate) { waiting_.push_back(std::move(candidate)); }

    /// Appends the messages that have waited long enough for their copies. `likely` settles ties.
    void release(double now_s, recording::Content likely, const Rivalry& has_rival, std::vector<Message>& messages);

private:
    std::vector<Candidate> waiting_;
    std::deque<Candidate> released_;
};

/// Whether two pitches are one channel of `system`.
bool same_pitch(System system, double a_hz, double b_hz);

}  // namespace navwatch::playback
