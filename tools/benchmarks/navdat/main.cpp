// How weak, faded and disturbed a NAVDAT signal may be, and what receiving it costs.
// Usage: tools/bench navdat [SECTION...] [BLOCKS]

#include <fmt/format.h>

#include <cstdlib>
#include <string_view>

#include "core/dsp/downconverter.hpp"
#include "core/dsp/resampler.hpp"
#include "tests/core/navdat/emission.hpp"
#include "tools/benchmarks/cpu_time.hpp"
#include "tools/benchmarks/navdat/trial.hpp"

namespace navwatch::navdat::bench {
namespace {

constexpr Format format_of(Mode mode, Bandwidth bandwidth, Modulation modulation = Modulation::qam_4,
                           Rate rate = Rate::half) {
    return {Profile::itu_2023, mode, bandwidth, modulation, rate};
}

constexpr Format wide_a = format_of(Mode::a, Bandwidth::khz_10);

std::optional<double> print_threshold(const std::string& name, const Scene& scene, double from_db, double step_db,
                                      std::size_t blocks) {
    fmt::print("{}\n", name);
    const auto threshold_db = print_curve(scene, from_db, step_db, blocks);
    fmt::print("\n  1% lost {}\n", threshold_db ? fmt::format("at {:.2f} dB", *threshold_db) : "outside this range");
    return threshold_db;
}

void print_losses(const std::string& name, const Scene& scene, std::initializer_list<double> levels_db,
                  std::size_t blocks) {
    fmt::print("{}\n", name);
    for (const double es_n0_db : levels_db) {
        const Losses losses = count_losses(scene, es_n0_db, blocks, blocks);
        fmt::print("  {:.0f} dB {:.2f}%{}", es_n0_db, 100 * losses.share(), losses.wrong > 0 ? " (WRONG BLOCKS)" : "");
    }
    fmt::print("\n");
}

/// An ideal receiver knows the channel and the timing, drops the guard, demaps once, and runs 50 iterations of
/// sum-product. These are the Es/N0 at which it loses 1% of blocks, at rates 1/2 and 3/4.
struct Ideal {
    Format format;
    std::array<double, 2> es_n0_db;
};

void print_against_ideal(std::initializer_list<Ideal> ideals, double below_db, double step_db, std::size_t blocks) {
    for (const Ideal& ideal : ideals) {
        for (const Rate rate : all_rates) {
            Scene scene{ideal.format};
            scene.format.rate = rate;
            const double ideal_db = ideal.es_n0_db[static_cast<std::size_t>(rate)];
            const auto ours_db = print_threshold(describe(scene.format), scene, ideal_db - below_db, step_db, blocks);
            if (ours_db) fmt::print("  {:+.2f} dB from the ideal receiver's {:.1f}\n", *ours_db - ideal_db, ideal_db);
        }
    }
}

void white(std::size_t blocks) {
    print_against_ideal({{wide_a, {1.2, 4.7}}}, 0.6, 0.2, blocks);
    print_against_ideal({{format_of(Mode::a, Bandwidth::khz_10, Modulation::qam_16), {7.9, 11.7}}}, 1.8, 0.2, blocks);
    print_against_ideal({{format_of(Mode::a, Bandwidth::khz_10, Modulation::qam_64), {13.3, 17.7}}}, 2.6, 0.2, blocks);
    print_against_ideal({{format_of(Mode::b, Bandwidth::khz_10), {1.2, 4.8}},
                         {format_of(Mode::c, Bandwidth::khz_10), {1.4, 4.7}},
                         {format_of(Mode::c, Bandwidth::khz_5), {1.6, 4.9}},
                         {format_of(Mode::c, Bandwidth::khz_3), {1.9, 5.1}}},
                        1.2, 0.2, blocks);
    const Conventions gray{.labels = Labels::gray};
    print_threshold("Gray labels, 16-QAM (ideal: 6.4)",
                    {format_of(Mode::a, Bandwidth::khz_10, Modulation::qam_16), gray}, 5.8, 0.2, blocks);
    print_threshold("Gray labels, 64-QAM (ideal: 10.8)",
                    {format_of(Mode::a, Bandwidth::khz_10, Modulation::qam_64), gray}, 10.2, 0.2, blocks);
}

void narrow(std::size_t blocks) {
    print_against_ideal({{format_of(Mode::a, Bandwidth::khz_1), {2.6, 5.7}},
                         {format_of(Mode::b, Bandwidth::khz_1), {2.9, 5.8}},
                         {format_of(Mode::c, Bandwidth::khz_1), {3.3, 6.3}}},
                        1.2, 0.4, blocks);
}

void in_jtt(std::size_t blocks) {
    constexpr double from_db[3][2] = {{0.6, 3.6}, {6.0, 9.8}, {11.0, 15.4}};
    for (const Format& format : formats_of(Mode::a, Bandwidth::khz_10)) {
        if (format.profile != Profile::jtt) continue;
        print_threshold(describe(format), {format},
                        from_db[static_cast<int>(format.modulation)][static_cast<int>(format.rate)], 0.2, blocks);
    }
}

void fading(std::size_t blocks) {
    const auto print = [&](Mode mode, Modulation modulation, double delay_ms, double spread_hz,
                           std::initializer_list<double> levels_db) {
        const Scene scene{
            .format = format_of(mode, Bandwidth::khz_10, modulation),
            .paths = {{.doppler_spread_hz = spread_hz}, {.delay_s = delay_ms / 1000, .doppler_spread_hz = spread_hz}}};
        print_losses(fmt::format("{}: two Rayleigh paths, {} ms, {} Hz", describe(scene.format), delay_ms, spread_hz),
                     scene, levels_db, blocks);
    };
    print(Mode::b, Modulation::qam_16, 2, 1, {14, 18, 22});
    print(Mode::c, Modulation::qam_4, 4, 2, {6, 10, 14});
    print(Mode::c, Modulation::qam_16, 4, 2, {14, 18, 22});
}

void network(std::size_t blocks) {
    for (const Mode mode : all_modes) {
        for (const Modulation modulation : {Modulation::qam_4, Modulation::qam_16}) {
            const double delay_s = 0.8 * numerology(mode).guard / baseband_rate_hz;
            const Scene scene{.format = format_of(mode, Bandwidth::khz_10, modulation),
                              .paths = {{.doppler_shift_hz = -1}, {.delay_s = delay_s, .doppler_shift_hz = 1}}};
            print_threshold(describe(scene.format) + ": two transmitters, 80% of the guard and 2 Hz apart", scene,
                            modulation == Modulation::qam_4 ? 2 : 7.5, 0.5, blocks);
        }
    }
}

/// The channel in a band of 48 kS/s, with a carrier 10 kHz from its centre, cut out again as the receiver does it.
air::Signal beside_carrier(const air::Signal& sent, const air::Channel& channel, float amplitude) {
    constexpr double band_rate_hz = 48000;
    dsp::Resampler up({.input_rate_hz = baseband_rate_hz, .output_rate_hz = band_rate_hz, .passband_hz = 5400});
    air::Signal band;
    up.process(air::through(channel, sent), band);
    up.finish(band);
    dsp::Oscillator carrier((10000 + channel.offset_hz) / band_rate_hz);
    for (dsp::Sample& sample : band) sample += amplitude * carrier.next();
    dsp::Downconverter down(
        {.input_rate_hz = band_rate_hz, .output_rate_hz = baseband_rate_hz, .passband_hz = Decoder::shape.passband_hz});
    air::Signal received;
    down.process(band, received);
    down.finish(received);
    return received;
}

void interference(std::size_t blocks) {
    for (const float amplitude : {0.0F, 100.0F}) {
        const Scene scene{.format = wide_a, .receive = [=](const auto& sent, const auto& channel) {
                              return beside_carrier(sent, channel, amplitude);
                          }};
        print_threshold(amplitude > 0 ? "A carrier 40 dB above the signal, 10 kHz away" : "No carrier", scene, 0.8, 0.2,
                        blocks);
    }
    for (const double level_db : {0, 30}) {
        const Scene scene{.format = wide_a, .receive = [=](const auto& sent, const auto& channel) {
                              air::Signal received = air::through(channel, sent);
                              air::add_carrier(received, 1234.5, level_db);
                              return received;
                          }};
        print_threshold(fmt::format("A carrier {} dB above the signal, inside the channel", level_db), scene, 0.8, 0.2,
                        blocks);
    }
    print_threshold("Lightning: 10 crashes a second, of 2 ms, 30 dB above the noise",
                    {.format = wide_a, .lightning = {.bursts_per_s = 10}}, 1, 0.2, blocks);
}

/// How many of twenty files of 3 kB arrive whole, when each is sent this many times.
void repeats(std::size_t /*blocks*/) {
    constexpr int files = 20;
    for (const auto& [times, from_db] : {std::pair{1, 0.5}, {2, -2.5}, {4, -3.5}}) {
        fmt::print("Files of 3 kB sent {} times, {}\n", times, describe(wide_a));
        for (int step = 0; step < 10; ++step) {
            const double es_n0_db = from_db + step / 2.0;
            int whole = 0;
            for (int seed = 1; seed <= files; ++seed) {
                std::vector<OutgoingMessage> messages(times, {air::random_bytes(3000, seed)});
                for (int i = 0; i < times; ++i) messages[i].broadcast_count = i + 1;
                const auto received = air::receive(air::through(air::noisy(wide_a, es_n0_db, seed),
                                                                air::send({.format = wide_a}, messages)))
                                          .files();
                whole += !received.empty() && received.front() == messages.front().data ? 1 : 0;
            }
            fmt::print("  {:.1f} dB {}%", es_n0_db, 100 * whole / files);
            if (whole == files) break;
        }
        fmt::print("\n");
    }
}

void shaping(std::size_t /*blocks*/) {
    for (const Mode mode : all_modes) {
        for (const Bandwidth bandwidth : all_bandwidths) {
            const Format format = format_of(mode, bandwidth, Modulation::qam_64);
            const OutgoingMessage message{air::random_bytes(150 * block_size(format).payload_bytes(), 1)};
            const air::Signal signal = air::send({.format = format}, {message});
            const air::Signal plain = air::send({.format = format, .shaping = Transmitter::Shaping::none}, {message});
            const double edge_hz = 500.0 * kilohertz(bandwidth) + 500;
            fmt::print(
                "mode {}, {:2} kHz: crest factor {:.1f} dB (plain {:.1f}); 500 Hz outside the channel {:.0f} dB (plain "
                "{:.0f}); MER {:.1f} dB\n",
                to_string(mode), kilohertz(bandwidth), air::crest_factor_db(signal), air::crest_factor_db(plain),
                air::skirt_db(signal, edge_hz), air::skirt_db(plain, edge_hz), air::mer_db(signal, plain, format));
        }
    }
}

void print_speed(const std::string& name, const air::Signal& signal) {
    const double cpu_s = navwatch::bench::cpu_time_s([&] { air::receive(signal, {}, 1U << 20); });
    fmt::print("{:5.0f} times real time: {}\n", static_cast<double>(signal.size()) / baseband_rate_hz / cpu_s, name);
}

void speed(std::size_t /*blocks*/) {
    print_speed("noise", air::through(air::noisy(wide_a, 0), air::Signal(500 * frame_samples)));
    const Format dense = format_of(Mode::a, Bandwidth::khz_10, Modulation::qam_64, Rate::three_quarters);
    for (const auto& [format, es_n0_db] :
         {std::pair{wide_a, 10.0}, {wide_a, 1.2}, {wide_a, 0.2}, {dense, 25.0}, {dense, 17.5}, {dense, 15.5}}) {
        const OutgoingMessage message{
            air::random_bytes(200 * blocks_per_frame(format.modulation) * block_size(format).payload_bytes(), 1)};
        print_speed(fmt::format("{} at {} dB", describe(format), es_n0_db),
                    air::through(air::noisy(format, es_n0_db), air::send({.format = format}, {message})));
    }
}

struct Section {
    std::string_view name;
    void (*run)(std::size_t blocks);
};

constexpr Section sections[] = {{"white", white},     {"narrow", narrow},   {"jtt", in_jtt},
                                {"fading", fading},   {"network", network}, {"interference", interference},
                                {"repeats", repeats}, {"shaping", shaping}, {"speed", speed}};

int run(const std::vector<std::string>& arguments) {
    std::setvbuf(stdout, nullptr, _IONBF, 0);
    std::size_t blocks = 2000;
    std::vector<Section> chosen;
    for (const std::string& argument : arguments) {
        const auto* section = std::find_if(std::begin(sections), std::end(sections),
                                           [&](const Section& s) { return s.name == argument; });
        if (section != std::end(sections)) {
            chosen.push_back(*section);
        } else if ((blocks = std::strtoul(argument.c_str(), nullptr, 10)) < 100) {
            fmt::print(stderr, "\"{}\" is neither a number of blocks (100 or more) nor a section:", argument);
            for (const Section& known : sections) fmt::print(stderr, " {}", known.name);
            fmt::print(stderr, "\n");
            return 2;
        }
    }
    if (chosen.empty()) chosen.assign(std::begin(sections), std::end(sections));
    fmt::print("Blocks lost by Es/N0, with errors of 50 Hz and 30 ppm; up to {} blocks a point.\n", blocks);
    for (const Section& section : chosen) {
        fmt::print("\n== {}\n", section.name);
        section.run(blocks);
    }
    return 0;
}

}  // namespace
}  // namespace navwatch::navdat::bench

int main(int argc, char** argv) {
    return navwatch::navdat::bench::run({argv + 1, argv + argc});
}
