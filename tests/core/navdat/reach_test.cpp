#include "tests/core/navdat/air.hpp"
#include "tests/support/catch.hpp"

// One short broadcast at each figure that is promised. tools/bench navdat has the curves.
namespace navwatch::navdat {
namespace {

constexpr Format a10{Profile::itu_2023};

OutgoingMessage filling(const Format& format, std::size_t frames) {
    return {air::random_bytes(frames * blocks_per_frame(format.modulation) * block_size(format).payload_bytes(), 1)};
}

air::Signal broadcast_of(const Format& format, std::size_t frames) {
    return air::send({.format = format, .presignal_frames = 0}, {filling(format, frames)});
}

}  // namespace

TEST_CASE("white noise: within half a decibel of an ideal receiver") {
    const auto [format, ideal_db] = GENERATE(table<Format, double>({
        {a10, 1.2},
        {{Profile::itu_2023, Mode::a, Bandwidth::khz_10, Modulation::qam_16}, 7.9},
        {{Profile::itu_2023, Mode::a, Bandwidth::khz_10, Modulation::qam_64, Rate::three_quarters}, 17.7},
        {{Profile::itu_2023, Mode::c, Bandwidth::khz_1}, 3.3},
    }));
    CAPTURE(describe(format));
    const air::Received received =
        air::receive(air::through(air::noisy(format, ideal_db + 0.5), broadcast_of(format, 12)));
    CHECK(received.files() == air::files_of({filling(format, 12)}));
}

TEST_CASE("two fading paths are equalised and measured") {
    const auto [mode, delay_ms, spread_hz] = GENERATE(table<Mode, double, double>({{Mode::b, 2, 1}, {Mode::c, 4, 2}}));
    const Format format{Profile::itu_2023, mode, Bandwidth::khz_10, Modulation::qam_16};
    air::Channel channel = air::noisy(format, 22);
    channel.paths = {{.doppler_spread_hz = spread_hz}, {.delay_s = delay_ms / 1000, .doppler_spread_hz = spread_hz}};
    const air::Received received = air::receive(air::through(channel, broadcast_of(format, 30)));
    CHECK(received.detail().blocks_decoded >= 62);
    CHECK(received.detail().blocks_lost <= 1);
    CHECK(received.detail().signal->delay_spread_ms == Approx(delay_ms).margin(0.25));
    CHECK(received.detail().signal->doppler_spread_hz == Approx(spread_hz).epsilon(0.4));
}

TEST_CASE("two equal transmitters, 80% of the guard and 2 Hz apart, are read") {
    const Format format{Profile::itu_2023, GENERATE(from_range(all_modes)),
                        GENERATE(Bandwidth::khz_1, Bandwidth::khz_10), Modulation::qam_16};
    CAPTURE(describe(format));
    air::Channel channel = air::noisy(format, 18);
    channel.paths = {{}, {.delay_s = 0.8 * numerology(format.mode).guard / baseband_rate_hz, .doppler_shift_hz = 2}};
    CHECK(air::receive(air::through(channel, broadcast_of(format, 6))).files() == air::files_of({filling(format, 6)}));
}

TEST_CASE("a weak echo late in the guard is told from an early one") {
    const Format format{Profile::itu_2023, Mode::c, Bandwidth::khz_5, Modulation::qam_64, Rate::three_quarters};
    air::Channel channel = air::noisy(format, 24);
    channel.paths = {{.gain_db = GENERATE(-16.0, 0.0)}, {.delay_s = 0.0045, .gain_db = -8}};
    CHECK(air::receive(air::through(channel, broadcast_of(format, 6))).files() == air::files_of({filling(format, 6)}));
}

TEST_CASE("a drifting receiver is followed") {
    air::Channel channel = air::noisy(a10, 3);
    channel.drift_hz_per_s = 1;
    CHECK(air::receive(air::through(channel, broadcast_of(a10, 40))).files() == air::files_of({filling(a10, 40)}));
}

TEST_CASE("interference inside the channel costs little") {
    air::Channel channel = air::noisy(a10, 3);
    air::Signal interference(20 * frame_samples);
    SECTION("three carriers, up to 30 dB above the signal") {
        air::add_carrier(interference, 0, 10);
        air::add_carrier(interference, 1234.5, 30);
        air::add_carrier(interference, -3000, -3);
    }
    SECTION("FSK, 10 dB above the signal") {
        interference = air::fsk(interference.size(), 2000, 10);
    }
    SECTION("lightning") {
        channel.lightning = {.bursts_per_s = 15, .above_noise_db = GENERATE(10.0, 40.0)};
    }
    air::Signal signal = air::through(channel, broadcast_of(a10, 12));
    for (std::size_t i = 0; i < signal.size(); ++i) signal[i] += interference[i];
    CHECK(air::receive(signal).files() == air::files_of({filling(a10, 12)}));
}

TEST_CASE("blocks that fail twice are read from the sum of their soft bits") {
    // The heads differ in their count, and the third frame of a super-frame is repeated in the second.
    std::vector<OutgoingMessage> messages(2, {air::random_bytes(900, 1)});
    messages[1].broadcast_count = 2;
    const air::Channel channel = air::noisy(a10, -0.8);
    CHECK(air::receive(air::through(channel, air::send({.format = a10}, {messages[0]}))).messages.empty());
    const air::Received received = air::receive(air::through(channel, air::send({.format = a10}, messages)));
    REQUIRE(received.files() == air::files_of({messages[0]}));
    CHECK(received.content(0).head->broadcast_count == 2);
}

TEST_CASE("soft bits of texts that differ in one letter are not taken for a repeat") {
    std::vector<OutgoingMessage> messages;
    for (int number = 1; number <= 9; ++number) {
        const std::string text = "GALE FORCE " + std::to_string(number);
        messages.push_back({{text.begin(), text.end()}, 27, number});
    }
    // The heads are strong, and every text is too weak alone.
    air::Signal signal = air::send({.format = a10, .presignal_frames = 0}, messages);
    for (std::size_t i = 0; i < signal.size(); ++i) signal[i] *= i / frame_samples % 2 == 0 ? 1.5F : 1;
    const air::Received received = air::receive(air::through(air::noisy(a10, -0.3), signal));
    REQUIRE(received.messages.size() == messages.size());
    for (std::size_t i = 0; i < messages.size(); ++i) {
        // A look-alike may help a block to decode, but only to what was sent.
        if (received.messages[i].complete)
            CHECK(received.content(i).data == messages[received.content(i).head->number - 1].data);
    }
}

}  // namespace navwatch::navdat
