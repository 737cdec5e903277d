#include "core/dsp/downconverter.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

/// Away from both ends, where the filters run in and out.
std::span<const Sample> settled(const test::Samples& samples) {
    return std::span(samples).subspan(samples.size() / 4, samples.size() / 2);
}

TEST_CASE("a tone comes out of a channel at its offset, level and phase, from any rate") {
    const double rate_hz = GENERATE(8'000.0, 11'025.0, 11'998.873, 48'000.0, 250'000.0, 2'400'000.0);
    const double offset_hz = -0.21 * rate_hz;
    const auto out = test::run_through(Downconverter({rate_hz, offset_hz, 3'000, 1'100}),
                                       test::tone(offset_hz + 1'050, rate_hz, 0.1));
    CHECK(static_cast<double>(out.size()) == Approx(300).margin(1));
    auto error = test::tone(1'050, 3'000, 0.2);
    error.resize(out.size());
    for (std::size_t i = 0; i < out.size(); ++i) error[i] -= out[i];
    CHECK(to_db(test::mean_power(settled(error))) < -70);
}

TEST_CASE("whatever would fold into a channel is 80 dB down") {
    const double rate_hz = GENERATE(48'000.0, 768'000.0);
    Random random(5);
    for (int trial = 0; trial < 60; ++trial) {
        // Near multiples of the output rate, and so of the rate between the two stages too.
        const double multiple = 1 + random.below(static_cast<std::uint32_t>(std::min(rate_hz / 24'000, 9.0)));
        const double away_hz = std::min(12'000 * multiple + 5'150 * (2 * random.uniform() - 1), rate_hz / 2);
        const auto out = test::run_through(Downconverter({rate_hz, 1'234, 12'000, 5'150}),
                                           test::tone(1'234 + away_hz, rate_hz, 0.02));
        INFO(away_hz << " Hz away at " << rate_hz << " S/s");
        CHECK(to_db(test::mean_power(settled(out))) < -80);
    }
}

TEST_CASE("the coarse filter rejects every band that folds, and is flat with its equaliser") {
    const std::size_t factor = GENERATE(2, 3, 7, 8, 50, 200, 5333);
    const double edge = GENERATE(0.01, 0.07, 0.115);
    const AliasNotch filter(factor, edge);
    const auto gain = [](std::span<const double> taps, double frequency) {
        const auto turn = std::polar(1.0, two_pi * frequency);
        std::complex<double> sum;
        for (const double tap : taps) sum = sum * turn + tap;
        return std::abs(sum);
    };
    for (int step = -8; step <= 8; ++step) {
        const double frequency = edge * step / 8;
        const auto gain_near = [&](std::size_t multiple) {
            return gain(filter.taps, (static_cast<double>(multiple) + frequency) / static_cast<double>(factor)) *
                   gain(filter.equaliser, frequency);
        };
        CAPTURE(factor, edge, step);
        REQUIRE(gain_near(0) == Approx(1).margin(1e-4));
        REQUIRE(2 * to_db(std::max(gain_near(1), gain_near(factor / 2))) < -85);
    }
}

TEST_CASE("a channel already at its rate passes unchanged") {
    const auto in = test::white_noise(1'000, 1);
    const auto out = test::run_through(Downconverter({12'000, 0, 12'000, 5'150}), in);
    REQUIRE(out.size() == in.size());
    for (std::size_t i = 0; i < in.size(); ++i) REQUIRE(std::abs(out[i] - in[i]) < 1e-5);
}

TEST_CASE("a channel keeps its count and its phase over more samples than a float can number") {
    constexpr int seconds = 1600;
    const auto one_second = test::tone(1'600, 11'025, 1);
    Downconverter channel({11'025, 1'500, 311, 120});
    test::Samples out;
    for (int second = 0; second < seconds; ++second) channel.process(one_second, out);
    CHECK(std::abs(out.back() - phasor(100 * static_cast<double>(out.size() - 1) / 311)) < 3e-4);
    channel.finish(out);
    CHECK(static_cast<double>(out.size()) == Approx(311 * seconds).margin(1).epsilon(0));
}

TEST_CASE("a channel is the same however its input is cut") {
    const double rate_hz = GENERATE(2'000.0, 11'025.0, 192'000.0);
    const Downconverter channel({rate_hz, 700, 3'000, 1'100});
    const auto in = test::white_noise(20'000, 2);
    const auto whole = test::run_through(channel, in);
    for (const std::uint32_t longest : {1, 40, 700}) CHECK(test::run_through(channel, in, longest) == whole);
}

}  // namespace
}  // namespace navwatch::dsp
