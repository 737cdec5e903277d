#include "core/playback/arbiter.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_set>

#include "core/dsp/sample.hpp"

namespace navwatch::playback {
namespace {

using Candidate = Arbiter::Candidate;

constexpr double shortest_wait_s = 4;
constexpr double longest_wait_s = 900;  ///< Longer than a broadcast's slot.
constexpr std::size_t remembered_messages = 32;

std::string payload(const Message& message) {
    if (const auto* navtex = std::get_if<NavtexContent>(&message.content)) return navtex->text;
    if (const auto* dsc = std::get_if<DscContent>(&message.content)) return {dsc->symbols.begin(), dsc->symbols.end()};
    const auto& data = std::get<NavdatContent>(message.content).data;
    return {data.begin(), data.end()};
}

double error_share(const Message& message) {
    if (const auto* navtex = std::get_if<NavtexContent>(&message.content)) return navtex->error_rate;
    if (const auto* dsc = std::get_if<DscContent>(&message.content)) return dsc->ecc_ok ? 0 : 0.2;
    return message.complete ? 0 : 0.2;
}

bool is_clean(const Message& message) {
    return error_share(message) < 0.04;
}

/// Whether one could be a copy of the other, damaged or cut short.
bool alike(const Message& first, const Message& second) {
    std::string a = payload(first);
    std::string b = payload(second);
    if (a.size() > b.size()) std::swap(a, b);
    // Two warnings can differ in a single figure, so copies without errors must agree exactly.
    if (error_share(first) == 0 && error_share(second) == 0) return b.find(a) != std::string::npos;
    const auto* navtex = std::get_if<NavtexContent>(&first.content);
    const auto* other = std::get_if<NavtexContent>(&second.content);
    if (navtex && navtex->id && other->id && (*navtex->id + *other->id).find('*') == std::string::npos)
        return navtex->id == other->id;

    constexpr std::size_t run = 4;
    constexpr std::size_t compared_bytes = 1 << 14;
    const std::string_view shorter = std::string_view(a).substr(0, compared_bytes);
    const std::string_view longer = std::string_view(b).substr(0, compared_bytes);
    std::unordered_set<std::string_view> runs;
    for (std::size_t i = 0; i + run <= longer.size(); ++i) runs.insert(longer.substr(i, run));
    std::size_t shared = 0;
    for (std::size_t i = 0; i + run <= shorter.size(); ++i) shared += runs.count(shorter.substr(i, run));
    return 2 * shared + run > shorter.size();
}

bool displaces(const Candidate& kept, const Candidate& other) {
    const Message& a = kept.message;
    const Message& b = other.message;
    if (kept.view == other.view || a.system() != b.system() || a.start_s > b.end_s || b.start_s > a.end_s) return false;
    if (!same_pitch(a.system(), kept.pitch_hz, other.pitch_hz)) return false;
    // Left and right can each hold a station of their own. I/Q and audio cannot both be right.
    const bool exclusive = kept.view == View::iq || other.view == View::iq;
    return (exclusive && !is_clean(b)) || alike(a, b);
}

double merit(const Candidate& candidate, recording::Content likely) {
    const Message& message = candidate.message;
    const auto size = static_cast<double>(payload(message).size() + 1);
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
