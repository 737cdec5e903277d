#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/dsp/channel_simulator.hpp"
#include "core/dsp/fsk_modulator.hpp"
#include "core/navdat/decoder.hpp"
#include "core/navdat/transmitter.hpp"

/// Transmitter, channel and decoder piped together, for the tests and the benchmark.
namespace navwatch::navdat::air {

using Signal = std::vector<dsp::Sample>;
using Channel = dsp::ChannelSimulator::Config;

inline fec::Bytes random_bytes(std::size_t size, std::uint64_t seed) {
    dsp::Random random(seed);
    fec::Bytes bytes(size);
    for (std::uint8_t& byte : bytes) byte = random.below(256);
    return bytes;
}

/// N0 for this Es/N0 in a data cell of a signal of power 1.
inline double noise_density(const Format& format, double es_n0_db) {
    const Layout layout(format.mode, format.bandwidth, {});
    return 1 / (layout.symbol_power() * layout.shape().spacing_hz() * dsp::from_db(es_n0_db));
}

/// White noise, with errors of 50 Hz and 30 ppm.
inline Channel noisy(const Format& format, double es_n0_db, std::uint64_t seed = 1) {
    return {.sample_rate_hz = baseband_rate_hz,
            .clock_ppm = 30,
            .offset_hz = 50,
            .noise_power_per_hz = noise_density(format, es_n0_db),
            .seed = seed};
}

inline Signal send(const Transmitter::Config& config, const std::vector<OutgoingMessage>& messages) {
    return Transmitter(config, messages).read_all();
}

inline Signal through(const Channel& channel, const Signal& signal) {
    return dsp::ChannelSimulator::apply(channel, signal);
}

inline Signal joined(std::initializer_list<Signal> parts) {
    Signal all;
    for (const Signal& part : parts) all.insert(all.end(), part.begin(), part.end());
    return all;
}

inline void add_carrier(Signal& signal, double frequency_hz, double level_db) {
    dsp::Oscillator tone(frequency_hz / baseband_rate_hz);
    const auto amplitude = static_cast<float>(dsp::from_db(level_db / 2));
    for (dsp::Sample& sample : signal) sample += amplitude * tone.next();
}

inline Signal mirrored(Signal signal) {
    for (dsp::Sample& sample : signal) sample = std::conj(sample);
    return signal;
}

/// Like NAVTEX.
inline Signal fsk(std::size_t length, double frequency_hz, double level_db) {
    Signal signal =
        dsp::FskModulator({baseband_rate_hz, 100, 170}, fec::unpack(random_bytes(length / 900, 1))).read_all();
    signal.resize(length);
    dsp::Oscillator(frequency_hz / baseband_rate_hz).mix(signal);
    for (dsp::Sample& sample : signal) sample *= static_cast<float>(dsp::from_db(level_db / 2));
    return signal;
}

inline std::vector<Format> all_formats() {
    std::vector<Format> formats;
    for (const Mode mode : all_modes) {
        for (const Bandwidth bandwidth : all_bandwidths) {
            const std::vector<Format> some = formats_of(mode, bandwidth);
            formats.insert(formats.end(), some.begin(), some.end());
        }
    }
    return formats;
}

struct Received {
    std::vector<Message> messages;
    DecoderStatus status;  ///< The last one while receiving.
    bool ever_receiving = false;

    [[nodiscard]] const NavdatContent& content(std::size_t i) const {
        return std::get<NavdatContent>(messages.at(i).content);
    }
    [[nodiscard]] const NavdatStatus& detail() const { return std::get<NavdatStatus>(status.detail); }

    /// The complete ones.
    [[nodiscard]] std::vector<fec::Bytes> files() const {
        std::vector<fec::Bytes> all;
        for (std::size_t i = 0; i < messages.size(); ++i) {
            if (messages[i].complete) all.push_back(content(i).data);
        }
        return all;
    }
};

inline Received receive(std::span<const dsp::Sample> signal, const Options& options = {}, std::size_t block = 2400) {
    Decoder decoder(options);
    Received received;
    const auto look = [&] {
        DecoderStatus status = decoder.status();
        const bool receiving = status.state == ChannelState::receiving;
        if (receiving || !received.ever_receiving) received.status = std::move(status);
        received.ever_receiving = received.ever_receiving || receiving;
    };
    for (std::size_t from = 0; from < signal.size(); from += block) {
        decoder.process(signal.subspan(from, std::min(block, signal.size() - from)), received.messages);
        look();
    }
    decoder.finish(received.messages);
    look();
    return received;
}

inline std::vector<fec::Bytes> files_of(const std::vector<OutgoingMessage>& messages) {
    std::vector<fec::Bytes> files(messages.size());
    std::transform(messages.begin(), messages.end(), files.begin(), [](const OutgoingMessage& m) { return m.data; });
    return files;
}

}  // namespace navwatch::navdat::air
