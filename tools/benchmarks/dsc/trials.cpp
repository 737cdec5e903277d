#include "tools/benchmarks/dsc/trials.hpp"

#include <algorithm>

namespace navwatch::dsc::bench {
namespace {

using test::Samples;

const Modem& modem_of(Medium medium) {
    return medium == Medium::hf ? hf_modem : vhf_modem;
}

ChannelShape shape_of(Medium medium) {
    if (medium == Medium::hf) return HfDecoder::shape;
    return medium == Medium::vhf_audio ? VhfAudioDecoder::shape : VhfDecoder::shape;
}

std::vector<Message> decode_on(Medium medium, const Samples& samples) {
    if (medium == Medium::hf) return test::decode<HfDecoder>(samples);
    return medium == Medium::vhf_audio ? test::decode<VhfAudioDecoder>(samples) : test::decode<VhfDecoder>(samples);
}

Samples modulate(const Scenario& scenario, const Call& call, dsp::Random& random) {
    const bool hf = scenario.medium == Medium::hf;
    Bits once = to_bits(call, hf && random.below(2) == 0 ? long_dot_bits : short_dot_bits);
    if (scenario.check == Scenario::Check::wrong)
        test::spoil_check(once, call, 1 + static_cast<int>(random.below(127)));
    Bits bits;
    for (int i = 0; i < scenario.repeats; ++i) bits.insert(bits.end(), once.begin(), once.end());

    const double rate_hz = shape_of(scenario.medium).sample_rate_hz;
    if (!hf) return make_transmitter(bits, scenario.medium, rate_hz)->read_all();
    dsp::FskModulator::Config keying{.sample_rate_hz = rate_hz,
                                     .baud = hf_modem.baud,
                                     .shift_hz = random.below(2) == 0 ? hf_modem.shift_hz : -hf_modem.shift_hz};
    if (scenario.phase == Scenario::Phase::broken) keying.phase_break_seed = random.bits();
    return dsp::FskModulator(keying, bits).read_all();
}

void add_neighbour(Samples& samples, double offset_hz, double level_db, dsp::Random& random) {
    const double rate_hz = HfDecoder::shape.sample_rate_hz;
    Bits bits(static_cast<std::size_t>(static_cast<double>(samples.size()) / rate_hz * hf_modem.baud) + 1);
    for (auto& bit : bits) bit = random.below(2);
    Samples neighbour = make_transmitter(bits, Medium::hf, rate_hz)->read_all();
    dsp::Oscillator(offset_hz / rate_hz).mix(neighbour);
    const auto gain = static_cast<float>(dsp::from_db(level_db / 2));
    for (std::size_t i = 0; i < samples.size(); ++i) samples[i] += gain * neighbour[i];
}

Samples propagate(const Scenario& scenario, Samples signal, double eb_n0_db, dsp::Random& random) {
    const ChannelShape shape = shape_of(scenario.medium);
    const double baud = modem_of(scenario.medium).baud;
    const auto margin = static_cast<std::uint32_t>(50 * shape.sample_rate_hz / baud);
    dsp::ChannelSimulator::Config channel = scenario.channel;
    channel.sample_rate_hz = shape.sample_rate_hz;
    channel.offset_hz = (2 * random.uniform() - 1) * shape.pull_in_hz;
    channel.noise_power_per_hz = test::noise_for(eb_n0_db, baud);
    channel.seed = random.bits();
    Samples samples = dsp::ChannelSimulator::apply(
        channel, test::padded(std::move(signal), margin + random.below(margin), 2 * margin));
    if (scenario.neighbour_db > -100) add_neighbour(samples, channel.offset_hz + 500, scenario.neighbour_db, random);
    return samples;
}

void count_symbols(Tally& tally, const Symbols& shown, const Symbols& sent) {
    for (std::size_t i = 0; i < shown.size(); ++i) {
        if (shown[i] == dsc_lost) continue;
        ++tally.symbols_shown;
        if (i >= sent.size() || shown[i] != sent[i]) ++tally.symbols_wrong;
    }
}

}  // namespace

std::span<const Scenario> scenarios() {
    const dsp::ChannelSimulator::Config fading{
        .paths = {{.doppler_spread_hz = 1}, {.delay_s = 0.002, .doppler_spread_hz = 1}}};
    constexpr auto broken = Scenario::Phase::broken;
    static const std::vector<Scenario> all{
        {"white", "MF/HF, white noise", "90% at about 12.5 dB", {2, 3, 4, 7.5}},
        {.name = "broken", .title = "phase broken at each tone change", .eb_n0_db = {5, 6, 7, 7.5}, .phase = broken},
        {.name = "fading",
         .title = "two Rayleigh paths, 2 ms, 1 Hz",
         .peer = "94% at 20 dB",
         .eb_n0_db = {8, 10, 12, 20},
         .channel = fading},
        {.name = "lightning",
         .title = "ten 2 ms bursts a second, +30 dB",
         .eb_n0_db = {3, 4, 7.5},
         .channel = {.lightning = {.bursts_per_s = 10}}},
        {.name = "clock",
         .title = "clock 0.7% slow, drift 1 Hz/s",
         .eb_n0_db = {3, 4, 7.5},
         .channel = {.clock_ppm = -7000, .drift_hz_per_s = 1}},
        {.name = "neighbour",
         .title = "a signal 30 dB stronger, 500 Hz away",
         .eb_n0_db = {4, 5, 7.5},
         .neighbour_db = 30},
        {.name = "repeats", .title = "five distress alerts, any one verified", .eb_n0_db = {-1, 0, 1}, .repeats = 5},
        {.name = "bad-check",
         .title = "the sender's check character is wrong",
         .eb_n0_db = {2, 3, 4, 7.5},
         .check = Scenario::Check::wrong},
        {.name = "vhf-audio",
         .title = "channel 70 audio, white noise",
         .eb_n0_db = {2, 3, 4},
         .medium = Medium::vhf_audio},
        {.name = "vhf-fm", .title = "channel 70 I/Q, white noise", .eb_n0_db = {12, 13, 14}, .medium = Medium::vhf_fm},
    };
    return all;
}

Tally run_trials(const Scenario& scenario, double eb_n0_db, int calls) {
    Tally tally{.sent = calls};
    dsp::Random random(static_cast<std::uint64_t>(std::llround(1000 * (eb_n0_db + 100))));
    for (int trial = 0; trial < calls; ++trial) {
        const Call call = scenario.repeats > 1 ? test::random_alert(random) : test::random_call(random);
        const auto messages =
            decode_on(scenario.medium, propagate(scenario, modulate(scenario, call, random), eb_n0_db, random));
        bool verified = false;
        for (const Message& message : messages) {
            const DscContent& content = test::content_of(message);
            if (!content.ecc_ok) {
                count_symbols(tally, content.symbols, call.symbols);
            } else if (content.symbols == call.symbols) {
                verified = true;
            } else {
                ++tally.wrong;
            }
        }
        tally.verified += verified ? 1 : 0;
        tally.reported += messages.empty() ? 0 : 1;
    }
    return tally;
}

}  // namespace navwatch::dsc::bench
