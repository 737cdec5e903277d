#include "tools/benchmarks/dsc/strangers.hpp"

#include <ctime>

#include "core/navdat/transmitter.hpp"
#include "core/navtex/transmitter.hpp"

namespace navwatch::dsc::bench {
namespace {

using test::Samples;

Samples make_nothing(double sample_rate_hz, double seconds, dsp::Random& /*random*/) {
    return Samples(static_cast<std::size_t>(sample_rate_hz * seconds));
}

Samples make_carrier(double sample_rate_hz, double seconds, dsp::Random& /*random*/) {
    Samples samples(static_cast<std::size_t>(sample_rate_hz * seconds), 1);
    return samples;
}

/// On channel 70 it is sent twelve times as fast, at the rate of DSC there.
Samples make_navtex(double sample_rate_hz, double seconds, dsp::Random& random) {
    const Modem& modem = sample_rate_hz == HfDecoder::shape.sample_rate_hz ? hf_modem : vhf_modem;
    constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ     0123456789.-\n";
    std::string text(static_cast<std::size_t>(seconds * modem.baud / 14), ' ');
    for (char& character : text) character = alphabet[random.below(alphabet.size())];
    return dsp::FskModulator({.sample_rate_hz = sample_rate_hz, .baud = modem.baud, .shift_hz = modem.shift_hz},
                             navtex::to_bits({.id = "EA01", .text = text, .phasing_s = 5}))
        .read_all();
}

Samples make_navdat(double sample_rate_hz, double seconds, dsp::Random& random) {
    std::vector<navdat::OutgoingMessage> messages(1);
    messages[0].data.resize(static_cast<std::size_t>(800 * seconds));
    for (auto& byte : messages[0].data) byte = random.below(256);
    navdat::Transmitter transmitter({}, messages);
    dsp::Resampler resampler({.input_rate_hz = transmitter.sample_rate_hz(),
                              .output_rate_hz = sample_rate_hz,
                              .passband_hz = 0.4 * sample_rate_hz});
    Samples samples;
    resampler.process(transmitter.read_all(), samples);
    return samples;
}

}  // namespace

std::span<const Stranger> strangers() {
    static const std::vector<Stranger> all{{"noise", make_nothing},
                                           {"a carrier", make_carrier},
                                           {"synthetic speech", test::speech},
                                           {"NAVTEX", make_navtex},
                                           {"NAVDAT", make_navdat}};
    return all;
}

Watch keep_watch(Decoder& decoder, const ChannelShape& shape, const Stranger& stranger, double seconds) {
    constexpr double piece_s = 30;
    const auto block = static_cast<std::size_t>(0.05 * shape.sample_rate_hz);
    const auto piece = static_cast<std::size_t>(piece_s * shape.sample_rate_hz);
    dsp::Random random(1);
    Watch watch;
    std::vector<Message> messages;
    for (int done = 0; done * piece_s < seconds; ++done) {
        Samples signal = stranger.make(shape.sample_rate_hz, piece_s, random);
        signal.resize(piece);
        const Samples samples = dsp::ChannelSimulator::apply(
            {.sample_rate_hz = shape.sample_rate_hz,
             .offset_hz = (2 * random.uniform() - 1) * shape.pull_in_hz,
             .noise_power_per_hz = dsp::from_db(-40 * random.uniform()) / shape.sample_rate_hz,
             .seed = random.bits()},
            signal);
        const std::clock_t start = std::clock();
        for (std::size_t at = 0; at < piece; at += block) {
            decoder.process(std::span(samples).subspan(at, block), messages);
            if (decoder.status().state == ChannelState::receiving) ++watch.times_receiving;
        }
        watch.cpu_s += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }
    decoder.finish(messages);
    watch.messages = messages.size();
    return watch;
}

}  // namespace navwatch::dsc::bench
