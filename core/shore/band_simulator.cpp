#include "core/shore/band_simulator.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace navwatch::shore {

BandSimulator::BandSimulator(const Config& config)
    : sample_rate_hz_(config.sample_rate_hz),
      noise_amplitude_(static_cast<float>(std::sqrt(dsp::from_db(config.noise_dbfs_per_hz) * config.sample_rate_hz))),
      random_(config.seed) {
    for (const Station& station : config.stations) {
        senders_.push_back({station, dsp::Oscillator(station.offset_hz / config.sample_rate_hz)});
    }
}

/// Takes the next piece of the transmission, or else the next turn.
void BandSimulator::prepare(Sender& sender) const {
    sender.ready.clear();
    sender.ready_used = 0;
    if (sender.transmitter) {
        std::array<dsp::Sample, 256> piece;
        const std::size_t count = sender.transmitter->read(piece);
        sender.resampler->process(std::span(piece).first(count), sender.ready);
        if (count == piece.size()) return;
        sender.resampler->finish(sender.ready);
        sender.transmitter.reset();
        return;
    }
    Turn turn = sender.station.programme(sender.turn++);
    sender.closed = !turn.transmitter;
    if (sender.closed) return;
    const double rate_hz = turn.transmitter->sample_rate_hz();
    sender.resampler.emplace(dsp::Resampler::Config{rate_hz, sample_rate_hz_, 0.42 * rate_hz});
    sender.transmitter = std::move(turn.transmitter);
    sender.pause_left = std::llround(turn.pause_s * sample_rate_hz_);
}

void BandSimulator::add(Sender& sender, std::span<dsp::Sample> out) const {
    const auto amplitude = static_cast<float>(std::sqrt(dsp::from_db(sender.station.level_dbfs)));
    while (!out.empty() && !sender.closed) {
        if (sender.pause_left > 0) {
            const auto skipped = static_cast<std::size_t>(std::min<std::uint64_t>(sender.pause_left, out.size()));
            sender.pause_left -= skipped;
            out = out.subspan(skipped);
        } else if (sender.ready_used < sender.ready.size()) {
            const auto part = out.first(std::min(out.size(), sender.ready.size() - sender.ready_used));
            for (dsp::Sample& sample : part)
                sample += amplitude * sender.carrier.next() * sender.ready[sender.ready_used++];
            out = out.subspan(part.size());
        } else {
            prepare(sender);
        }
    }
}

void BandSimulator::read(std::span<dsp::Sample> out) {
    for (dsp::Sample& sample : out) sample = noise_amplitude_ * random_.gaussian();
    for (Sender& sender : senders_) add(sender, out);
}

}  // namespace navwatch::shore
