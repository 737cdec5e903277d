#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "core/dsp/channel_simulator.hpp"
#include "core/navtex/decoder.hpp"
#include "core/navtex/transmitter.hpp"

/// Signals and scoring for the NAVTEX tests and benchmark.
namespace navwatch::navtex::scene {

using Samples = std::vector<dsp::Sample>;
using Bits = std::vector<std::uint8_t>;

inline constexpr double channel_rate_hz = Decoder::shape.sample_rate_hz;

/// An invented warning of about 500 characters, a fifth of them figures.
inline const Broadcast long_warning{.id = "KA47",
                                    .text =
                                        "141830 UTC MAR 26\n"
                                        "EXERCISE NAV WARNING 218/26\n"
                                        "OUTER SOUND, APPROACHES TO WEST HAVEN.\n"
                                        "1. CABLE WORK BY M/V JUNIPER UNTIL 292359 UTC MAR IN AREA BOUNDED BY\n"
                                        "54-17.3N 007-48.6E, 54-21.9N 008-02.5E AND 54-09.4N 008-11.0E.\n"
                                        "WIDE BERTH REQUESTED, VESSEL KEEPS WATCH ON VHF CHANNEL 16.\n"
                                        "2. NORTH CARDINAL BUOY (QUICK FLASHING) OFF THE GREY BANK IS MISSING.\n"
                                        "3. GALE FROM SOUTHWEST FORCE 8 EXPECTED LATER, VEERING NORTHWEST,\n"
                                        "WITH ROUGH SEAS AND POOR VISIBILITY IN SHOWERS.\n"
                                        "4. CANCEL WARNING 203/26."};

inline const Broadcast short_warning{.id = "GB12",
                                     .text = "GALE WARNING 0630 UTC\nWEST 8 NEAR 57-30N 004-15W, EASING LATER.",
                                     .phasing_s = 2,
                                     .closing_s = 0.5};

enum class Phase {
    continuous,
    shaped,           ///< Continuous, and the frequency takes half a bit to change.
    broken,           ///< Random after each change of tone.
    two_oscillators,  ///< Each tone runs on while the other is sent.
};

struct Keying {
    Phase phase = Phase::continuous;
    double baud = navtex::baud;
    double shift_hz = navtex::shift_hz;
    double offset_hz = 0;
};

/// A modulator that shares nothing with the transmitter's, and has the faults of real ones.
inline Samples key(const Bits& bits, const Keying& keying = {}, double rate_hz = channel_rate_hz,
                   std::uint64_t seed = 1) {
    dsp::Random random(seed);
    const double bits_per_sample = keying.baud / rate_hz;
    const auto level = [&](double time) {
        return bits[std::min(static_cast<std::size_t>(std::max(time, 0.0)), bits.size() - 1)] - 0.5;
    };
    // The mean level over a stretch of less than a bit.
    const auto mean_level = [&](double from, double to) {
        const double edge = std::max(std::floor(to), from);
        return (level(from) * (edge - from) + level(to) * (to - edge)) / (to - from);
    };
    Samples samples(static_cast<std::size_t>(static_cast<double>(bits.size()) / bits_per_sample));
    double turns = random.uniform();
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const double time = static_cast<double>(n) * bits_per_sample;
        const double before = time - bits_per_sample;
        const double ramp = keying.phase == Phase::shaped ? 0.25 : 0;
        turns += (keying.offset_hz + keying.shift_hz * mean_level(before - ramp, time + ramp)) / rate_hz;
        if (keying.phase == Phase::broken && level(time) != level(before)) turns = random.uniform();
        if (keying.phase == Phase::two_oscillators) {
            turns = (keying.offset_hz + keying.shift_hz * level(time)) * time / keying.baud + 0.3 * level(time);
        }
        samples[n] = dsp::phasor(turns);
    }
    return samples;
}

inline Samples silence(double duration_s, double rate_hz = channel_rate_hz) {
    return Samples(static_cast<std::size_t>(duration_s * rate_hz));
}

template <typename T>
std::vector<T> joined(std::initializer_list<std::vector<T>> parts) {
    std::vector<T> all;
    for (const std::vector<T>& part : parts) all.insert(all.end(), part.begin(), part.end());
    return all;
}

/// For a signal of power 1.
inline double noise_power_per_hz(double ebn0_db) {
    return 1 / (baud * dsp::from_db(ebn0_db));
}

inline Samples with_noise(const Samples& signal, double ebn0_db, std::uint64_t seed = 1,
                          dsp::ChannelSimulator::Config channel = {}) {
    channel.sample_rate_hz = channel_rate_hz;
    channel.noise_power_per_hz = noise_power_per_hz(ebn0_db);
    channel.seed = seed;
    return dsp::ChannelSimulator::apply(channel, signal);
}

inline std::vector<Message> decode(const Samples& samples) {
    Decoder decoder;
    std::vector<Message> messages;
    decoder.process(samples, messages);
    decoder.finish(messages);
    return messages;
}

inline const NavtexContent& content(const Message& message) {
    return std::get<NavtexContent>(message.content);
}

/// The texts of all NAVTEX messages, end to end.
inline std::string all_text(const std::vector<Message>& messages) {
    std::string text;
    for (const Message& message : messages) {
        if (message.system() == System::navtex) text += content(message).text;
    }
    return text;
}

/// A '*' that was received costs `star_cost`, whatever it stands for.
inline std::size_t edit_distance(std::string_view sent, std::string_view received, std::size_t star_cost = 1) {
    std::vector<std::size_t> row(sent.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char got : received) {
        const std::size_t cost = got == '*' ? star_cost : 1;
        std::size_t diagonal = std::exchange(row[0], row[0] + cost);
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t best =
                std::min({diagonal + (sent[i - 1] == got ? 0 : cost), row[i] + cost, row[i - 1] + 1});
            diagonal = std::exchange(row[i], best);
        }
    }
    return row.back();
}

/// Lost, wrong, doubtful and spare characters all count.
inline double error_rate(std::string_view sent, std::string_view received) {
    return static_cast<double>(edit_distance(sent, received)) / static_cast<double>(sent.size());
}

}  // namespace navwatch::navtex::scene
