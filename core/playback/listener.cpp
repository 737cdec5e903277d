#include "core/playback/listener.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace navwatch::playback {
namespace {

using recording::Content;

/// Two sounds can fall a quarter turn apart by chance, but do not stay so for this many windows.
constexpr int windows_to_prove_iq = 16;

std::vector<View> possible_views(const Settings& settings) {
    if (settings.format.channels == 1) return {View::left};
    if (settings.content == Content::iq) return {View::iq};
    if (settings.content == Content::audio) return {View::left, View::right};
    return {View::iq, View::left, View::right};
}

}  // namespace

Listener::Listener(const Settings& settings, const Options& options, double start_s)
    : sample_rate_hz_(settings.sample_rate_hz),
      center_hz_(settings.center_hz.value_or(0)),
      start_s_(start_s),
      start_unix_s_(settings.start_unix_s) {
    open_lanes(settings, options);
    if (lanes_.size() > 1) {
        analyser_.emplace(sample_rate_hz_);
    } else {
        lanes_.front().start_s = start_s;
    }
}

/// A channel below the centre rules out the audio views, which is no error while I/Q remains.
void Listener::open_lanes(const Settings& settings, const Options& options) {
    for (const View view : possible_views(settings)) {
        const auto kind = view == View::iq ? receiver::SampleKind::iq : receiver::SampleKind::real;
        try {
            lanes_.push_back({view, receiver::Receiver({.band = {sample_rate_hz_, kind, settings.center_hz},
                                                        .channels = options.channels,
                                                        .origin = settings.origin,
                                                        .spectrum_rows_per_s = options.spectrum_rows_per_s,
                                                        .navdat = options.navdat})});
        } catch (const std::invalid_argument&) {
            if (lanes_.empty()) throw;
        }
    }
}

void Listener::process(std::span<const dsp::Sample> samples) {
    while (analyser_ && !samples.empty()) {
        const std::span taken = samples.first(std::min(samples.size(), analyser_->window_size() - window_.size()));
        window_.insert(window_.end(), taken.begin(), taken.end());
        samples = samples.subspan(taken.size());
        if (window_.size() == analyser_->window_size()) process_window();
    }
    if (!samples.empty()) lanes_.front().receiver.process(samples);
    if (!analyser_) collect(lanes_.front());
}

void Listener::process_window() {
    if (lanes_.size() > 1) choose_lanes(analyser_->analyse(window_));
    frames_ += window_.size();
    for (Lane& lane : lanes_) {
        if (lane.start_s) feed(lane, window_);
    }
    window_.clear();
    arbitrate(now_s());
}

void Listener::choose_lanes(const StereoFinding& finding) {
    iq_windows_ += finding.content == Content::iq ? 1 : 0;
    audio_windows_ += finding.content == Content::audio ? 1 : 0;
    iq_run_ = finding.content == Content::iq ? iq_run_ + 1 : 0;
    if (!finding.silent) right_louder_ = finding.right_louder;

    for (Lane& lane : lanes_) {
        const bool louder = lane.view == (right_louder_ ? View::right : View::left);
        if (!lane.start_s && (louder || !(finding.silent || finding.single))) lane.start_s = now_s();
    }
    if (iq_run_ >= windows_to_prove_iq && audio_windows_ == 0 && lanes_.front().view == View::iq) {
        lanes_.erase(lanes_.begin() + 1, lanes_.end());
    }
}

void Listener::feed(Lane& lane, std::span<const dsp::Sample> samples) {
    if (lane.view != View::iq) {
        one_channel_.resize(samples.size());
        std::transform(samples.begin(), samples.end(), one_channel_.begin(),
                       [&](dsp::Sample x) { return lane.view == View::left ? x.real() : x.imag(); });
        samples = one_channel_;
    }
    lane.receiver.process(samples);
    collect(lane);
}

void Listener::collect(Lane& lane) {
    for (Message& message : lane.receiver.take_messages()) {
        message.start_s += *lane.start_s;
        message.end_s += *lane.start_s;
        if (start_unix_s_) message.start_unix_s = *start_unix_s_ + message.start_s - start_s_;
        const double pitch_hz = std::abs(message.frequency_hz + message.offset_hz - center_hz_);
        if (analyser_) {
            arbiter_.add({std::move(message), lane.view, pitch_hz, now_s()});
        } else {
            messages_.push_back(std::move(message));
        }
    }
}

void Listener::arbitrate(double now_s) {
    arbiter_.release(
        now_s, likely_content(), [&](const Arbiter::Candidate& candidate) { return has_rival(candidate); }, messages_);
}

bool Listener::has_rival(const Arbiter::Candidate& candidate) const {
    for (const Lane& lane : lanes_) {
        if (lane.view == candidate.view || !lane.start_s) continue;
        for (const ChannelStatus& channel : lane.receiver.channels()) {
            const double pitch_hz = std::abs(channel.frequency_hz + channel.decoder.offset_hz.value_or(0) - center_hz_);
            if (channel.system == candidate.message.system() && channel.decoder.state == ChannelState::receiving &&
                same_pitch(channel.system, pitch_hz, candidate.pitch_hz)) {
                return true;
            }
        }
    }
    return false;
}

void Listener::finish() {
    if (!window_.empty()) process_window();
    for (Lane& lane : lanes_) {
        if (!lane.start_s) continue;
        lane.receiver.finish();
        collect(lane);
    }
    arbitrate(std::numeric_limits<double>::infinity());
}

Content Listener::likely_content() const {
    if (iq_windows_ == audio_windows_) return Content::unknown;
    return iq_windows_ > audio_windows_ ? Content::iq : Content::audio;
}

std::size_t Listener::main_lane() const {
    const bool as_iq = lanes_.front().view == View::iq && lanes_.front().start_s && likely_content() != Content::audio;
    if (lanes_.size() == 1 || as_iq) return 0;
    return lanes_.size() - (right_louder_ ? 1 : 2);
}

std::vector<receiver::SpectrumRow> Listener::take_spectrum() {
    std::vector<receiver::SpectrumRow> shown;
    for (std::size_t i = 0; i < lanes_.size(); ++i) {
        std::vector<receiver::SpectrumRow> rows = lanes_[i].receiver.take_spectrum();
        if (i != main_lane()) continue;
        shown = std::move(rows);
        for (receiver::SpectrumRow& row : shown) row.time_s += lanes_[i].start_s.value_or(0);
    }
    return shown;
}

}  // namespace navwatch::playback
