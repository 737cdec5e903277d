#include "core/playback/player.hpp"

#include <fmt/format.h>

#include <iterator>
#include <stdexcept>
#include <utility>

#include "core/message/units.hpp"
#include "core/playback/listener.hpp"
#include "core/playback/sample_stream.hpp"

namespace navwatch::playback {
namespace {

/// Below this share, clipping is a few lightning crashes.
constexpr double notable_clipping = 0.001;

template <typename T>
void append(std::vector<T>& to, std::vector<T> from) {
    to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

Description describe(const SampleStream& stream, const Recording& recording) {
    const Settings& settings = stream.settings();
    const auto kind =
        settings.content == recording::Content::audio ? receiver::SampleKind::real : receiver::SampleKind::iq;
    Description description{stream.name(),         {settings.sample_rate_hz, kind, settings.center_hz},
                            settings.start_unix_s, stream.duration_s(),
                            settings.facts,        settings.origin};
    if (const std::optional<double> seconds = stream.duration_s()) {
        description.facts.push_back(
            {"Length", *seconds < 60 ? fmt::format("{:.1f} s", *seconds) : format_duration(*seconds)});
    }
    if (recording.parts.size() > 1) {
        description.facts.push_back(
            {"Parts", fmt::format("{} files play as one, up to {}", recording.parts.size(), recording.parts.back())});
    }
    return description;
}

std::vector<std::string> health_notes(const recording::SampleHealth& health) {
    std::vector<std::string> notes;
    const double clipped = static_cast<double>(health.clipped) / static_cast<double>(health.values);
    if (clipped >= notable_clipping) {
        notes.push_back(fmt::format("{:.1f}% of the samples are clipped: less gain would give a cleaner recording.",
                                    100 * clipped));
    }
    if (health.invalid > 0) {
        notes.push_back(fmt::format("{} of its {} values were NaN, infinite or absurdly large, and were taken as zero.",
                                    health.invalid, health.values));
    }
    return notes;
}

}  // namespace

class Player::Impl {
public:
    Impl(recording::Files& files, const Recording& recording, const Options& options)
        : options_(options), stream_(files, recording, options), description_(describe(stream_, recording)) {
        listen();
    }

    bool step() {
        if (over_) return false;
        try {
            play_block();
        } catch (const recording::Error&) {
            stop();
            throw;
        }
        return !over_;
    }

    void stop() {
        if (std::exchange(over_, true)) return;
        end_stretch();
        append(notes_, stream_.take_notes());
        append(notes_, health_notes(stream_.health()));
        if (stream_.settings().content != recording::Content::unknown) return;
        const recording::Content found = listener_->likely_content();
        notes_.emplace_back(found == recording::Content::iq ? "The two channels proved to be I and Q."
                            : found == recording::Content::audio
                                ? "The two channels proved to be audio, not I and Q."
                                : "The two channels were decoded both as I and Q and as audio.");
    }

private:
    friend class Player;

    void play_block() {
        const std::span<const dsp::Sample> samples = stream_.read();
        append(notes_, stream_.take_notes());
        if (!samples.empty()) {
            listener_->process(samples);
            append(messages_, listener_->take_messages());
            stretch_frames_ += samples.size();
            played_s_ = stretch_start_s_ + static_cast<double>(stretch_frames_) / stream_.settings().sample_rate_hz;
        } else if (stream_.next_stretch()) {
            end_stretch();
            listen();
            note_new_stretch();
        } else {
            stop();
        }
    }

    void listen() {
        try {
            listener_ = std::make_unique<Listener>(stream_.settings(), options_, played_s_);
        } catch (const std::invalid_argument& error) {
            throw recording::Error(fmt::format("{}: {}", stream_.name(), error.what()));
        }
        listening_ = true;
        stretch_start_s_ = played_s_;
        stretch_frames_ = 0;
    }

    void end_stretch() {
        if (!std::exchange(listening_, false)) return;
        listener_->finish();
        append(messages_, listener_->take_messages());
    }

    void note_new_stretch() {
        constexpr int most_noted = 20;
        if (++stretches_ > most_noted) return;
        const Settings& settings = stream_.settings();
        std::string note = fmt::format("At {} a new capture begins", format_duration(played_s_));
        if (settings.center_hz) note += fmt::format(", centred on {}", format_frequency(*settings.center_hz));
        if (settings.start_unix_s) note += fmt::format(", from {}", format_utc(*settings.start_unix_s));
        notes_.push_back(note + (stretches_ == most_noted ? ". Later ones are not listed." : "."));
    }

    Options options_;
    SampleStream stream_;
    Description description_;
    std::unique_ptr<Listener> listener_;
    double played_s_ = 0;
    double stretch_start_s_ = 0;
    std::uint64_t stretch_frames_ = 0;
    int stretches_ = 0;
    bool listening_ = false;
    bool over_ = false;
    std::vector<Message> messages_;
    std::vector<std::string> notes_;
};

Player::Player(recording::Files& files, const Recording& recording, const Options& options)
    : impl_(std::make_unique<Impl>(files, recording, options)) {}
Player::Player(Player&& other) noexcept = default;
Player& Player::operator=(Player&& other) noexcept = default;
Player::~Player() = default;

const Description& Player::description() const {
    return impl_->description_;
}

bool Player::step() {
    return impl_->step();
}

void Player::stop() {
    impl_->stop();
}

Progress Player::progress() const {
    return {impl_->played_s_, impl_->stream_.fraction_read()};
}

std::vector<Message> Player::take_messages() {
    return std::exchange(impl_->messages_, {});
}

std::vector<std::string> Player::take_notes() {
    return std::exchange(impl_->notes_, {});
}

std::vector<receiver::SpectrumRow> Player::take_spectrum() {
    return impl_->listener_->take_spectrum();
}

std::vector<ChannelStatus> Player::channels() const {
    return impl_->listener_->main_receiver().channels();
}

std::vector<std::string> Player::survey() const {
    return impl_->listener_->main_receiver().survey();
}

}  // namespace navwatch::playback
