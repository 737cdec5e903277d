#include "core/shore/band_simulator.hpp"

#include <algorithm>
#include <utility>

namespace navwatch::shore {

BandSimulator::BandSimulator(const Config& config)
    : sample_rate_hz_(config.sample_rate_hz),
      noise_amplitude_(static_cast<float>(std::sqrt(dsp::from_db(config.noise_dbfs_per_hz) * config.sample_rate_hz))),
      random_(config.seed) {
    for (const Station& station : config.stations) {
        senders_.push_back({station});
    }
}

void BandSimulator::take_turn(Sender& sender) const {
    Turn turn = sender.station.programme(sender.turn++);
    sender.closed = !turn.transmitter;
    if (sender.closed) return;
    sender.arrival.emplace(std::move(turn.transmitter),
                           Arrival::Config{sample_rate_hz_, sender.station.offset_hz, sender.station.level_dbfs});
    sender.pause_left = std::llround(turn.pause_s * sample_rate_hz_);
}

void BandSimulator::add(Sender& sender, std::span<dsp::Sample> out) const {
    while (!out.empty() && !sender.closed) {
        const auto skipped = static_cast<std::size_t>(std::min<std::uint64_t>(sender.pause_left, out.size()));
        sender.pause_left -= skipped;
        out = out.subspan(skipped);
        if (sender.arrival) out = out.subspan(sender.arrival->add_to(out));
        if (!out.empty()) take_turn(sender);
    }
}

void BandSimulator::read(std::span<dsp::Sample> out) {
    for (dsp::Sample& sample : out) sample = noise_amplitude_ * random_.gaussian();
    for (Sender& sender : senders_) add(sender, out);
}

}  // namespace navwatch::shore
