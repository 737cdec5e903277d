#include "core/shore/signal.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace navwatch::shore {
namespace {

constexpr std::int64_t piece_frames = 1 << 15;

/// Rounding a clean signal would fill the band with faint copies of it, which decode. Triangular dither makes them
/// noise.
void add_dither(std::span<dsp::Sample> samples, const recording::SampleFormat& format, dsp::Random& random) {
    if (format.encoding == recording::Encoding::f32) return;
    const float step = format.value_bytes() == 1 ? 0x1p-7F : 0x1p-15F;
    for (dsp::Sample& sample : samples) {
        const std::uint64_t bits = random.bits();
        const auto part = [&](int index) { return static_cast<float>((bits >> (16 * index)) & 0xFFFF); };
        sample += dsp::Sample(part(0) - part(1), part(2) - part(3)) * (step * 0x1p-16F);
    }
}

}  // namespace

Signal::Signal(const Timeline& timeline, SignalPlan plan)
    : plan_(std::move(plan)),
      facts_{plan_.format, plan_.sample_rate_hz, plan_.center_hz, std::nullopt, describe(timeline.service())},
      reception_(plan_.reception) {
    if (timeline.timing() == Timing::utc) facts_.start_unix_s = static_cast<double>(timeline.start_unix_s());
}

std::int64_t Signal::frames_in(std::int64_t seconds) const {
    return std::llround(static_cast<double>(seconds) * plan_.sample_rate_hz / (1 + plan_.clock_ppm * 1e-6));
}

/// Takes up a new broadcast, which for the first may be well under way.
void Signal::follow(const Timeline& timeline) {
    const std::optional<Broadcast>& broadcast = timeline.broadcast();
    if (!broadcast || std::exchange(arrival_unix_s_, broadcast->start_unix_s) == broadcast->start_unix_s) return;
    arrival_.emplace(
        make_transmitter(timeline.service(), *broadcast, plan_.stage),
        Arrival::Config{plan_.sample_rate_hz, plan_.offset_hz, plan_.level_dbfs, plan_.clock_ppm, plan_.paths,
                        dsp::Random(plan_.reception.seed).bits() + static_cast<std::uint64_t>(arrival_unix_s_)});
    for (std::int64_t missed = frames_in(timeline.now_unix_s() - arrival_unix_s_); missed > 0; missed -= piece_frames) {
        sent_.assign(static_cast<std::size_t>(std::min(missed, piece_frames)), {});
        arrival_->add_to(sent_);
    }
}

/// A signal that stopped dead would splash over its neighbours.
void Signal::fade_out(std::span<dsp::Sample> samples) {
    constexpr double fade_s = 0.005;
    const double length = std::min(fade_s * plan_.sample_rate_hz, static_cast<double>(samples.size()));
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const double gone = static_cast<double>(i) / length;
        samples[i] =
            gone < 1 ? samples[i] * static_cast<float>((1 + std::cos(std::numbers::pi * gone)) / 2) : dsp::Sample();
    }
    arrival_.reset();
}

void Signal::render_second(const Timeline& timeline, const Sink& sink) {
    follow(timeline);
    dsp::Random dither(static_cast<std::uint64_t>(timeline.now_unix_s()));
    const std::int64_t second = timeline.now_unix_s() - timeline.start_unix_s();
    for (std::int64_t left = frames_in(second + 1) - frames_in(second); left > 0; left -= piece_frames) {
        sent_.assign(static_cast<std::size_t>(std::min(left, piece_frames)), {});
        if (arrival_ && arrival_->add_to(sent_) < sent_.size()) arrival_.reset();
        if (arrival_ && timeline.is_cut_now()) fade_out(sent_);
        received_.clear();
        reception_.process(sent_, received_);
        if (plan_.is_audio()) {
            for (dsp::Sample& sample : received_) sample = std::numbers::sqrt2_v<float> * sample.real();
        }
        add_dither(received_, plan_.format, dither);
        sink(received_);
    }
}

}  // namespace navwatch::shore
