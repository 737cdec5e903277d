#include "core/playback/arbiter.hpp"

#include <algorithm>
#include <cmath>

#include "core/dsp/sample.hpp"
#include "core/receiver/likeness.hpp"

namespace navwatch::playback {
namespace {

using Candidate = Arbiter::Candidate;

constexpr double shortest_wait_s = 4;
constexpr double longest_wait_s = 900;  ///< Longer than a broadcast's slot.
constexpr std::size_t remembered_messages = 32;

double error_share(const Message& message) {
    if (const auto* navtex = std::get_if<NavtexContent>(&message.content)) return navtex->error_rate;
    if (const auto* dsc = std::get_if<DscContent>(&message.content)) return dsc->ecc_ok ? 0 : 0.2;
    return message.complete ? 0 : 0.2;
}

bool is_clean(const Message& message) {
    return error_share(message) < 0.04;
}

bool displaces(const Candidate& kept, const Candidate& other) {
    const Message& a = kept.message;
    const Message& b = other.message;
    if (kept.view == other.view || a.system() != b.system() || a.start_s > b.end_s || b.start_s > a.end_s) return false;
    if (!same_pitch(a.system(), kept.pitch_hz, other.pitch_hz)) return false;
    // Left and right can each hold a station of their own. I/Q and audio cannot both be right.
    const bool exclusive = kept.view == View::iq || other.view == View::iq;
    return (exclusive && !is_clean(b)) || receiver::say_the_same(a, b);
}

double merit(const Candidate& candidate, recording::Content likely) {
    const Message& message = candidate.message;
    const auto size = static_cast<double>(receiver::amount_received(message) + 1);
    const bool favoured = likely == (candidate.view == View::iq ? recording::Content::iq : recording::Content::audio);
    // Between equal copies the SNR decides: the wrong view folds in noise from the other sideband or channel.
    return dsp::to_db(size) - 20 * error_share(message) + (message.complete ? 1 : 0) + (favoured ? 0.9 : 0) +
           0.01 * message.snr_db;
}

}  // namespace

bool same_pitch(System system, double a_hz, double b_hz) {
    return std::abs(a_hz - b_hz) < (system == System::navdat ? 1000 : 150);
}

void Arbiter::release(double now_s, recording::Content likely, const Rivalry& has_rival,
                      std::vector<Message>& messages) {
    std::stable_sort(waiting_.begin(), waiting_.end(),
                     [&](const Candidate& a, const Candidate& b) { return merit(a, likely) > merit(b, likely); });
    std::vector<Candidate> kept;
    for (Candidate& candidate : waiting_) {
        const auto beats_it = [&](const Candidate& other) { return displaces(other, candidate); };
        const auto beat_it = [&](const Candidate& other) {
            return beats_it(other) && merit(other, likely) + 1 > merit(candidate, likely);
        };
        if (std::any_of(kept.begin(), kept.end(), beats_it) || std::any_of(released_.begin(), released_.end(), beat_it))
            continue;
        kept.push_back(std::move(candidate));
    }

    std::stable_sort(kept.begin(), kept.end(),
                     [](const Candidate& a, const Candidate& b) { return a.message.end_s < b.message.end_s; });
    waiting_.clear();
    for (Candidate& candidate : kept) {
        const double waited_s = now_s - candidate.arrived_s;
        const bool perfect = candidate.message.complete && is_clean(candidate.message);
        if (waited_s < shortest_wait_s || (waited_s < longest_wait_s && !perfect && has_rival(candidate))) {
            waiting_.push_back(std::move(candidate));
            continue;
        }
        messages.push_back(candidate.message);
        released_.push_back(std::move(candidate));
        if (released_.size() > remembered_messages) released_.pop_front();
    }
}

}  // namespace navwatch::playback
