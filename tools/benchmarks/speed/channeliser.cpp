#include <fmt/format.h>

// liquid.h takes std::complex for its samples only if that is declared first.
#include <complex>
//
#include <liquid/liquid.h>

#include <memory>

#include "core/dsp/downconverter.hpp"
#include "core/receiver/waveform.hpp"
#include "tests/support/signals.hpp"
#include "tools/benchmarks/cpu_time.hpp"
#include "tools/benchmarks/speed/busy_band.hpp"
#include "tools/benchmarks/speed/parts.hpp"

namespace navwatch::bench {
namespace {

using Cut = dsp::Downconverter::Config;

/// liquid-dsp's mixer, in its fast form, and its multi-stage resampler.
class LiquidDownconverter {
public:
    explicit LiquidDownconverter(const Cut& cut)
        : mixer_(nco_crcf_create(LIQUID_NCO), nco_crcf_destroy),
          resampler_(msresamp_crcf_create(static_cast<float>(cut.output_rate_hz / cut.input_rate_hz), 80),
                     msresamp_crcf_destroy) {
        nco_crcf_set_frequency(mixer_.get(), static_cast<float>(dsp::two_pi * cut.offset_hz / cut.input_rate_hz));
    }

    void process(std::span<dsp::Sample> in, std::vector<dsp::Sample>& out) {
        mixed_.resize(in.size());
        narrow_.resize(in.size());
        nco_crcf_mix_block_down(mixer_.get(), in.data(), mixed_.data(), in.size());
        unsigned count = 0;
        msresamp_crcf_execute(resampler_.get(), mixed_.data(), in.size(), narrow_.data(), &count);
        out.insert(out.end(), narrow_.begin(), narrow_.begin() + count);
    }

private:
    std::unique_ptr<nco_crcf_s, int (*)(nco_crcf)> mixer_;
    std::unique_ptr<msresamp_crcf_s, int (*)(msresamp_crcf)> resampler_;
    std::vector<dsp::Sample> mixed_;
    std::vector<dsp::Sample> narrow_;
};

std::vector<Cut> busy_cuts() {
    std::vector<Cut> cuts;
    for (const auto& setup : plan_requested(busy_band, maritime_channels_in(busy_band), false)) {
        const ChannelShape& shape = traits(setup.waveform).shape;
        cuts.push_back({busy_band.sample_rate_hz, setup.offset_hz, shape.sample_rate_hz, shape.passband_hz});
    }
    return cuts;
}

template <typename Downconverter>
double channelising_speed() {
    constexpr double seconds = 5;
    const auto bytes =
        std::span(busy_band_bytes()).first(static_cast<std::size_t>(2 * seconds * busy_band.sample_rate_hz));
    const auto channelise = [&] {
        std::vector<Downconverter> channels;
        for (const Cut& cut : busy_cuts()) channels.emplace_back(cut);
        std::vector<dsp::Sample> narrow;
        unpack_blocks(bytes, [&](std::span<dsp::Sample> block) {
            narrow.clear();
            for (Downconverter& channel : channels) channel.process(block, narrow);
        });
    };
    return seconds / cpu_time_s(channelise, 3);
}

/// The worst over tones that fold into a passband: near the first multiples of its rate, and near some at random.
template <typename Downconverter>
double alias_rejection_db() {
    dsp::Random random(1);
    double strongest = 0;
    for (const Cut& cut : busy_cuts()) {
        const auto multiples = static_cast<std::uint32_t>(cut.input_rate_hz / cut.output_rate_hz);
        for (std::uint32_t trial = 1; trial <= 30; ++trial) {
            const double away_hz = cut.output_rate_hz * (trial <= 20 ? trial : 1 + random.below(multiples - 1)) +
                                   cut.passband_hz * (2 * random.uniform() - 1);
            test::Samples tone(static_cast<std::size_t>(120 * multiples), 1);
            dsp::Oscillator((cut.offset_hz + away_hz) / cut.input_rate_hz).mix(tone);
            test::Samples out;
            Downconverter(cut).process(tone, out);
            strongest = std::max(strongest, test::mean_power(std::span(out).last(out.size() / 3)));
        }
    }
    return -dsp::to_db(strongest);
}

}  // namespace

void report_channeliser() {
    const auto row = [](std::string_view name, double speed, double rejection_db) {
        fmt::print("  {:<44}{:6.1f} times real time, aliases {:.0f} dB down\n", name, speed, rejection_db);
    };
    fmt::print("\nChannelising 2.4 MS/s of 8-bit I/Q into four channels\n");
    const double ours = channelising_speed<dsp::Downconverter>();
    const double theirs = channelising_speed<LiquidDownconverter>();
    row("Navwatch", ours, alias_rejection_db<dsp::Downconverter>());
    row(fmt::format("liquid-dsp {}", liquid_libversion()), theirs, alias_rejection_db<LiquidDownconverter>());
    fmt::print("  Navwatch is {:.1f} times as fast.\n", ours / theirs);
}

}  // namespace navwatch::bench
