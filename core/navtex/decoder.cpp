#include "core/navtex/decoder.hpp"

#include <algorithm>

#include "core/dsp/noise_blanker.hpp"
#include "core/dsp/resampler.hpp"
#include "core/navtex/assembler.hpp"
#include "core/navtex/lock.hpp"
#include "core/navtex/tone_search.hpp"

namespace navwatch::navtex {
namespace {

/// All work is done at ticks of the history's clock, so that it does not depend on how the input is cut.
constexpr std::int64_t tick_samples = 128;

/// A search of the recent past, made at intervals.
struct Sweep {
    std::int64_t interval_samples;
    std::int64_t depth_samples;
};

/// The first is quick to find a good signal, and the second finds a weak one.
constexpr std::array<Sweep, 2> sweeps{{{8 * tick_samples, 3000}, {32 * tick_samples, 10000}}};

/// A message waits this long for its signal to come back.
constexpr double longest_fade_s = 30;

}  // namespace

class Decoder::Impl {
public:
    void process(std::span<const dsp::Sample> samples) {
        blanker_.process(samples, blanked_);
        narrow();
    }

    void finish() {
        blanker_.finish(blanked_);
        narrow();
        resampler_.finish(narrowed_);
        // Silence stands in for the repeats of the last characters.
        narrowed_.resize(narrowed_.size() + 4 * tick_samples);
        narrow();
        for (const Sweep& sweep : sweeps) {
            if (!lock_) search(sweep);
            if (lock_) follow();
        }
        lock_.reset();
        give_up();
    }

    void collect(std::vector<Message>& messages) {
        for (const Transcript& transcript : done_) messages.push_back(transcript.to_message());
        done_.clear();
    }

    [[nodiscard]] DecoderStatus status() const {
        DecoderStatus status{.detail = NavtexStatus{assembler_.live_text()}};
        if (lock_ && last_) {
            status.state = ChannelState::receiving;
            status.snr_db = snr_db(recent_.signal, recent_.noise);
            status.offset_hz = last_->offset_hz;
        } else if (sees_tones_ || !std::get<NavtexStatus>(status.detail).live_text.empty()) {
            status.state = ChannelState::searching;
        }
        return status;
    }

private:
    void narrow() {
        resampler_.process(blanked_, narrowed_);
        blanked_.clear();
        for (std::span<const dsp::Sample> rest = narrowed_; !rest.empty();) {
            const auto to_tick = static_cast<std::size_t>(tick_samples - history_.end() % tick_samples);
            const std::size_t count = std::min(rest.size(), to_tick);
            history_.append(rest.first(count));
            rest = rest.subspan(count);
            if (count == to_tick) tick();
        }
        narrowed_.clear();
    }

    void tick() {
        tones_.update(history_);
        for (const Sweep& sweep : sweeps) {
            if (!lock_ && history_.end() % sweep.interval_samples == 0) search(sweep);
        }
        if (lock_) {
            follow();
        } else if (last_ &&
                   static_cast<double>(history_.end()) / History::sample_rate_hz > last_->end_s() + longest_fade_s) {
            give_up();
        }
    }

    void search(const Sweep& sweep) {
        // A character whose first copy was missed may still have its repeat.
        const double earliest =
            std::max(unread_from_, static_cast<double>(history_.begin()) - 3 * History::samples_per_character);
        const std::int64_t from =
            std::max({history_.end() - sweep.depth_samples, history_.begin(), static_cast<std::int64_t>(earliest)});
        const std::vector<double> candidates_hz = tones_.candidates_hz(from);
        std::vector<Sighting> sightings;
        for (const double offset_hz : candidates_hz) {
            if (const auto sighting = find_frame(history_, from, offset_hz)) sightings.push_back(*sighting);
        }
        std::stable_sort(sightings.begin(), sightings.end(),
                         [](const Sighting& a, const Sighting& b) { return a.evidence > b.evidence; });
        for (const Sighting& sighting : sightings) {
            if (!lock_) lock_ = Lock::confirm(history_, sighting, earliest);
        }
        sees_tones_ = !candidates_hz.empty();
    }

    void follow() {
        std::vector<Reading> readings;
        lock_->read(history_, readings);
        for (Reading& reading : readings) {
            note(reading);
            assembler_.push(reading, done_);
        }
        if (!lock_->is_lost()) return;
        lock_.reset();
        assembler_.pause(done_);
    }

    void note(Reading& reading) {
        // A strong signal's own keying swamps the noise between its tones. The spectrum around it tells better.
        constexpr float most_leakage = 0.06F;
        const float least_noise = reading.noise_power - most_leakage * std::max(reading.signal_power(), 0.0F);
        const auto floor = static_cast<float>(tones_.floor_power_per_hz() * baud);
        reading.noise_power = std::max(least_noise, std::min(floor, reading.noise_power));

        const float gain = last_ ? 0.05F : 1;
        recent_.signal += gain * (reading.signal_power() - recent_.signal);
        recent_.noise += gain * (reading.noise_power - recent_.noise);
        unread_from_ = (reading.start_s + reading.period_s / 4) * History::sample_rate_hz;
        last_ = reading;
    }

    void give_up() {
        assembler_.close(done_);
        last_.reset();
    }

    dsp::NoiseBlanker blanker_{{.sample_rate_hz = shape.sample_rate_hz}};
    dsp::Resampler resampler_{{.input_rate_hz = shape.sample_rate_hz,
                               .output_rate_hz = History::sample_rate_hz,
                               .passband_hz = History::passband_hz,
                               .rejection_db = 70}};
    History history_;
    ToneSearch tones_{shape.pull_in_hz};
    std::optional<Lock> lock_;
    Assembler assembler_;

    std::vector<dsp::Sample> blanked_;
    std::vector<dsp::Sample> narrowed_;
    std::vector<Transcript> done_;
    std::optional<Reading> last_;
    double unread_from_ = -History::sample_rate_hz;
    Levels recent_;
    bool sees_tones_ = false;
};

Decoder::Decoder() : impl_(std::make_unique<Impl>()) {}

Decoder::~Decoder() = default;

void Decoder::process(std::span<const std::complex<float>> samples, std::vector<Message>& messages) {
    impl_->process(samples);
    impl_->collect(messages);
}

void Decoder::finish(std::vector<Message>& messages) {
    impl_->finish();
    impl_->collect(messages);
}

DecoderStatus Decoder::status() const {
    return impl_->status();
}

}  // namespace navwatch::navtex
