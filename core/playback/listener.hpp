#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/playback/arbiter.hpp"
#include "core/playback/settings.hpp"
#include "core/playback/stereo_analyser.hpp"

namespace navwatch::playback {

/// The receivers for one stretch of a recording. I/Q or mono audio needs one. Two channels that may be I and Q, one
/// sound twice, or two sounds get a receiver for each view that the samples so far leave open.
class Listener {
public:
    /// `start_s` counts from the start of the recording. Throws std::invalid_argument as a Receiver does.
    Listener(const Settings& settings, const Options& options, double start_s);

    void process(std::span<const dsp::Sample> samples);
    void finish();

    std::vector<Message> take_messages() { return std::exchange(messages_, {}); }
    std::vector<receiver::SpectrumRow> take_spectrum();

    /// That of the likeliest view.
    [[nodiscard]] const receiver::Receiver& main_receiver() const { return lanes_[main_lane()].receiver; }

    /// What two channels of unknown content have turned out to be, so far.
    [[nodiscard]] recording::Content likely_content() const;

private:
    struct Lane {
        View view;
        receiver::Receiver receiver;
        std::optional<double> start_s;  ///< None until the samples call for this view.
    };

    void open_lanes(const Settings& settings, const Options& options);
    void process_window();
    void choose_lanes(const StereoFinding& finding);
    void feed(Lane& lane, std::span<const dsp::Sample> samples);
    void collect(Lane& lane);
    void arbitrate(double now_s);
    [[nodiscard]] bool has_rival(const Arbiter::Candidate& candidate) const;
    [[nodiscard]] std::size_t main_lane() const;
    [[nodiscard]] double now_s() const { return start_s_ + static_cast<double>(frames_) / sample_rate_hz_; }

    double sample_rate_hz_;
    double center_hz_;
    double start_s_;
    std::optional<double> start_unix_s_;
    std::vector<Lane> lanes_;
    std::optional<StereoAnalyser> analyser_;  ///< Only where there are several views.
    Arbiter arbiter_;
    std::vector<dsp::Sample> window_;
    std::vector<dsp::Sample> one_channel_;
    std::uint64_t frames_ = 0;
    int iq_windows_ = 0;
    int audio_windows_ = 0;
    int iq_run_ = 0;
    bool right_louder_ = false;
    std::vector<Message> messages_;
};

}  // namespace navwatch::playback
