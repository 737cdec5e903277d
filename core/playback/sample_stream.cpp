#include "core/playback/sample_stream.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace navwatch::playback {
namespace {

/// Short enough for a waterfall to flow and a cancel to be prompt, and small enough to stay in the cache.
std::size_t block_frames(double sample_rate_hz) {
    return static_cast<std::size_t>(std::clamp(sample_rate_hz / 8, 256.0, 32768.0));
}

/// Timestamps of captures that follow without a pause agree better than this.
constexpr double pause_s = 1;

}  // namespace

template <typename Action>
auto SampleStream::naming_the_file(Action action) {
    try {
        return action();
    } catch (const Ambiguous& error) {
        throw Ambiguous(fmt::format("{}: {}", name(), error.what()), error.question);
    } catch (const recording::Error& error) {
        throw recording::Error(fmt::format("{}: {}", name(), error.what()));
    }
}

SampleStream::SampleStream(recording::Files& files, Recording recording, Options options)
    : files_(files), recording_(std::move(recording)), options_(std::move(options)) {
    naming_the_file([&] {
        open_part();
        settings_ = resolve_settings(reader_->header(), recording_.parts.front(), options_);
        add_notes(settings_.notes);
        measure();
        while (!fill()) {
            if (!next_stretch()) throw recording::Error("it holds no samples");
        }
    });
}

std::string SampleStream::name() const {
    return recording_.parts[part_] == "-" ? "standard input" : recording_.parts[part_];
}

void SampleStream::open_part() {
    reader_ = recording::open_recording(files_, recording_.parts[part_], headerless_rule(options_));
}

void SampleStream::measure() {
    total_bytes_ = reader_->total_bytes();
    for (std::size_t i = 1; i < recording_.parts.size() && total_bytes_; ++i) {
        std::optional<std::uint64_t> bytes;
        try {
            const std::string& part = recording_.parts[i];
            if (!files_.is_pipe(part))
                bytes = recording::open_recording(files_, part, headerless_rule(options_))->total_bytes();
        } catch (const recording::Error&) {
            bytes = 0;  // Reported when its turn comes, so that the parts before it still play.
        }
        total_bytes_ = bytes ? std::optional(*total_bytes_ + *bytes) : std::nullopt;
    }
    if (!total_bytes_) return;
    duration_s_ = static_cast<double>(*total_bytes_) / static_cast<double>(settings_.format.frame_bytes()) /
                  settings_.sample_rate_hz;
}

/// Reads until at least one frame is held. False at the end of the stretch.
bool SampleStream::fill() {
    const std::size_t frame_bytes = settings_.format.frame_bytes();
    bytes_.resize(block_frames(settings_.sample_rate_hz) * frame_bytes);
    while (held_bytes_ < frame_bytes) {
        if (ended_ || next_settings_) return false;
        const std::size_t count = reader_->read(std::span(bytes_).subspan(held_bytes_));
        held_bytes_ += count;
        read_bytes_ += count;
        add_notes(reader_->take_warnings());
        if (count == 0) ended_ = !advance();
    }
    return true;
}

/// Moves to the next segment or part, and sets next_settings_ if that begins a new stretch.
bool SampleStream::advance() {
    const bool same_file = reader_->next_segment();
    const bool last = !same_file && part_ + 1 == recording_.parts.size();
    // A raw file may have been split in the middle of a sample.
    if (last || reader_->header().container != recording::Container::raw) drop_partial_frame();
    if (last) return false;
    if (!same_file) {
        ++part_;
        open_part();
    }

    Settings next = resolve_settings(reader_->header(), recording_.parts[part_], options_);
    if (options_.start_unix_s || (same_file && !reader_->header().start)) next.start_unix_s.reset();
    const double played_s = static_cast<double>(stretch_frames_) / settings_.sample_rate_hz;
    bool paused = false;
    if (settings_.start_unix_s) {
        const double now_unix_s = *settings_.start_unix_s + played_s;
        next.start_unix_s = next.start_unix_s.value_or(now_unix_s);
        paused = same_file && std::abs(*next.start_unix_s - now_unix_s) > pause_s;
    }
    if (paused || !next.same_band(settings_)) next_settings_ = std::move(next);
    return true;
}

void SampleStream::drop_partial_frame() {
    if (std::exchange(held_bytes_, 0) > 0) add_notes({"The last sample is cut off, and is left out."});
}

std::span<const dsp::Sample> SampleStream::read() {
    if (!naming_the_file([&] { return fill(); })) return {};
    const std::size_t frame_bytes = settings_.format.frame_bytes();
    samples_.resize(held_bytes_ / frame_bytes);
    recording::unpack(bytes_, settings_.format, samples_, health_);
    held_bytes_ %= frame_bytes;
    std::copy_n(bytes_.data() + samples_.size() * frame_bytes, held_bytes_, bytes_.data());
    stretch_frames_ += samples_.size();
    if (options_.swap_iq && settings_.content == recording::Content::iq) {
        for (dsp::Sample& sample : samples_) sample = {sample.imag(), sample.real()};
    }
    return samples_;
}

bool SampleStream::next_stretch() {
    if (!next_settings_) return false;
    settings_ = *std::exchange(next_settings_, std::nullopt);
    add_notes(settings_.notes);
    stretch_frames_ = 0;
    held_bytes_ = 0;
    return true;
}

std::optional<double> SampleStream::fraction_read() const {
    if (!total_bytes_) return std::nullopt;
    return ended_ || read_bytes_ >= *total_bytes_
               ? 1
               : static_cast<double>(read_bytes_) / static_cast<double>(*total_bytes_);
}

void SampleStream::add_notes(const std::vector<std::string>& notes) {
    for (const std::string& note : notes) {
        if (std::find(notes_.begin(), notes_.end(), note) == notes_.end()) notes_.push_back(note);
    }
}

std::vector<std::string> SampleStream::take_notes() {
    return {notes_.begin() + static_cast<std::ptrdiff_t>(std::exchange(notes_taken_, notes_.size())), notes_.end()};
}

}  // namespace navwatch::playback
