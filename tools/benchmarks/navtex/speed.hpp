#pragma once

#include <fmt/format.h>

#include "core/receiver/receiver.hpp"
#include "tests/core/navtex/impostors.hpp"
#include "tests/core/navtex/scene.hpp"
#include "tools/benchmarks/cpu_time.hpp"

namespace navwatch::navtex::bench {

/// The whole receiver, with its one channel given.
inline double times_real_time(const scene::Samples& channel) {
    constexpr double rate_hz = 11025;
    constexpr double tone_hz = 1500;
    scene::Samples audio;
    dsp::Resampler({.input_rate_hz = scene::channel_rate_hz, .output_rate_hz = rate_hz, .passband_hz = 1300})
        .process(channel, audio);
    dsp::Oscillator(tone_hz / rate_hz).mix(audio);
    for (dsp::Sample& sample : audio) sample = sample.real();

    const auto receive = [&] {
        receiver::Receiver receiver(
            {.band = {rate_hz, receiver::SampleKind::real}, .channels = {{System::navtex, tone_hz}}});
        receiver.process(audio);
        receiver.finish();
    };
    return static_cast<double>(audio.size()) / rate_hz / navwatch::bench::cpu_time_s(receive, 5);
}

inline void report_speed() {
    constexpr double peer_speed = 330;
    dsp::Random random(1);
    const auto row = [](std::string_view name, const scene::Samples& signal) {
        const double speed = times_real_time(scene::with_noise(signal, 10));
        fmt::print("  {:<44}{:6.0f} times real time, {:.1f} times fldigi's stated 330\n", name, speed,
                   speed / peer_speed);
    };
    fmt::print("\nA tuned NAVTEX channel from 11 025 S/s audio\n");
    row("a message", scene::key(to_bits(scene::long_warning)));
    row("noise", scene::silence(90));
    row("other FSK", scene::random_keying(90, {}, random));
}

}  // namespace navwatch::navtex::bench
