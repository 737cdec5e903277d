#include "core/navtex/decoder.hpp"

#include <algorithm>

#include "core/dsp/noise_blanker.hpp"
#include "core/dsp/resampler.hpp"
#include "core/navtex/assembler.hpp"
#include "core/navtex/carrier_canceller.hpp"
#include "core/navtex/repeats.hpp"
#include "core/navtex/synchroniser.hpp"

namespace navwatch::navtex {
namespace {

/// After this long without a signal, the last characters are settled without more hindsight.
constexpr double longest_suspense_s = 5;
/// A message waits this long for its signal to come back.
constexpr double longest_fade_s = 30;
constexpr float meter_gain = 0.05F;

}  // namespace

class Decoder::Impl {
public:
    void process(std::span<const dsp::Sample> samples, std::vector<Message>& messages) {
        blanker_.process(samples, blanked_);
        narrow();
        deliver(messages);
    }

    void finish(std::vector<Message>& messages) {
        blanker_.finish(blanked_);
        narrow();
        resampler_.finish(narrowed_);
        // Silence flushes the canceller, and stands in for the repeats of the last characters.
        narrowed_.resize(narrowed_.size() + static_cast<std::size_t>(History::sample_rate_hz));
        narrow();
        synchroniser_.finish(history_, readings_);
        assemble();
        assembler_.close(done_);
        deliver(messages);
    }

    [[nodiscard]] DecoderStatus status() const {
        NavtexStatus detail{assembler_.live_text()};
        DecoderStatus status;
        if (synchroniser_.is_locked() && last_) {
            status = {.state = ChannelState::receiving,
                      .snr_db = snr_db(meter_.signal, meter_.noise),
                      .offset_hz = last_->offset_hz};
        } else if (synchroniser_.sees_tones() || !detail.live_text.empty()) {
            status.state = ChannelState::searching;
        }
        status.detail = std::move(detail);
        return status;
    }

private:
    /// All else happens at ticks of the history's clock, so nothing depends on how the input is cut.
    void narrow() {
        resampler_.process(blanked_, narrowed_);
        blanked_.clear();
        canceller_.process(narrowed_, cleaned_);
        narrowed_.clear();
        for (std::span<const dsp::Sample> rest = cleaned_; !rest.empty();) {
            const auto to_tick =
                static_cast<std::size_t>(Synchroniser::tick_samples - history_.end() % Synchroniser::tick_samples);
            const std::size_t count = std::min(rest.size(), to_tick);
            history_.append(rest.first(count));
            rest = rest.subspan(count);
            if (count == to_tick) tick();
        }
        cleaned_.clear();
    }

    void tick() {
        synchroniser_.advance(history_, readings_);
        assemble();
        if (!last_ || synchroniser_.is_locked()) return;
        const double away_s = static_cast<double>(history_.end()) / History::sample_rate_hz - last_->end_s();
        if (away_s > longest_fade_s) {
            assembler_.close(done_);
            last_.reset();
        } else if (away_s > longest_suspense_s) {
            assembler_.pause(done_);
        }
    }

    void assemble() {
        for (const Reading& reading : readings_) {
            const float gain = last_ ? meter_gain : 1;
            meter_.signal += gain * (reading.signal_power() - meter_.signal);
            meter_.noise += gain * (reading.noise_power - meter_.noise);
            last_ = reading;
            assembler_.push(reading, done_);
        }
        readings_.clear();
    }

    void deliver(std::vector<Message>& messages) {
        for (Transcript& transcript : done_) {
            repeats_.combine(transcript);
            messages.push_back(transcript.to_message());
        }
        done_.clear();
    }

    // Each stage, and what it hands to the next.
    dsp::NoiseBlanker blanker_{{.sample_rate_hz = shape.sample_rate_hz}};
    std::vector<dsp::Sample> blanked_;
    dsp::Resampler resampler_{{.input_rate_hz = shape.sample_rate_hz,
                               .output_rate_hz = History::sample_rate_hz,
                               .passband_hz = History::passband_hz,
                               .rejection_db = 70}};
    std::vector<dsp::Sample> narrowed_;
    CarrierCanceller canceller_;
    std::vector<dsp::Sample> cleaned_;
    History history_;
    Synchroniser synchroniser_{shape.pull_in_hz};
    std::vector<Reading> readings_;
    Assembler assembler_;
    std::vector<Transcript> done_;
    Repeats repeats_;

    std::optional<Reading> last_;
    Levels meter_;
};

Decoder::Decoder() : impl_(std::make_unique<Impl>()) {}

Decoder::~Decoder() = default;

void Decoder::process(std::span<const std::complex<float>> samples, std::vector<Message>& messages) {
    impl_->process(samples, messages);
}

void Decoder::finish(std::vector<Message>& messages) {
    impl_->finish(messages);
}

DecoderStatus Decoder::status() const {
    return impl_->status();
}

}  // namespace navwatch::navtex
