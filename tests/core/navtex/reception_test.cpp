// Finding a signal and holding on to it.

#include "tests/core/navtex/impostors.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::navtex::scene {
namespace {

const std::string long_text = framed_text(long_warning);

Samples scaled(Samples samples, float gain) {
    for (dsp::Sample& sample : samples) sample *= gain;
    return samples;
}

Samples summed(Samples samples, const Samples& other, float gain) {
    for (std::size_t i = 0; i < std::min(samples.size(), other.size()); ++i) samples[i] += gain * other[i];
    return samples;
}

double errors_in(const Samples& received) {
    return error_rate(long_text, all_text(decode(received)));
}

TEST_CASE("a message says when, where and how strong it was") {
    const bool mirrored = GENERATE(false, true);
    const double ebn0_db = GENERATE(10.0, 25.0);
    const Samples signal = key(to_bits(short_warning), {.shift_hz = mirrored ? -170.0 : 170.0, .offset_hz = -63});
    const auto messages = decode(scaled(with_noise(joined({silence(3), signal}), ebn0_db), 0.1F));
    REQUIRE(messages.size() == 1);
    const Message& message = messages[0];
    CHECK(message.complete);
    CHECK(content(message).id == "GB12");
    CHECK(content(message).text == framed_text(short_warning));
    CHECK(content(message).error_rate < 0.001);
    CHECK(message.mirrored == mirrored);
    CHECK(message.offset_hz == Approx(-63).margin(1));
    CHECK(message.start_s == Approx(3 + 16 * character_s).margin(0.01));
    CHECK(message.end_s ==
          Approx(3 + static_cast<double>(signal.size()) / channel_rate_hz - 7 * character_s).margin(0.01));
    CHECK(message.level_dbfs == Approx(-20).margin(1));
    CHECK(message.snr_db == Approx(ebn0_db - 4.8).margin(1.5));
}

TEST_CASE("the level does not matter, nor does perfect silence") {
    const float gain = GENERATE(1e-12F, 1.0F, 1e9F);
    const Samples signal = joined({silence(5), scaled(key(to_bits(short_warning)), gain), silence(5)});
    CHECK(all_text(decode(signal)) == framed_text(short_warning));
}

TEST_CASE("the decoder recovers from samples as large as a float") {
    const Samples blast = scaled(key(to_bits(short_warning)), 3e38F);
    CHECK(all_text(decode(joined({blast, silence(1), key(to_bits(long_warning))}))).ends_with(long_text));
}

TEST_CASE("transmitters and receivers may be off in frequency, shift and clock") {
    const Keying keying =
        GENERATE(Keying{.offset_hz = 200}, Keying{.offset_hz = -200}, Keying{.baud = 98.8}, Keying{.baud = 101.2},
                 Keying{.shift_hz = 150}, Keying{.shift_hz = 200}, Keying{.phase = Phase::shaped},
                 Keying{.phase = Phase::broken, .baud = 99}, Keying{.phase = Phase::two_oscillators});
    CAPTURE(keying.phase, keying.baud, keying.shift_hz, keying.offset_hz);
    Broadcast broadcast = short_warning;
    broadcast.phasing_s = 0;
    CHECK(all_text(decode(with_noise(key(to_bits(broadcast), keying), 11))) == framed_text(broadcast));
}

TEST_CASE("weak signals are read with under 4% errors") {
    const Samples signal = key(to_bits(long_warning), {.offset_hz = -80});
    CHECK(errors_in(with_noise(signal, 3)) < 0.04);
    CHECK(errors_in(with_noise(key(to_bits(long_warning), {.phase = Phase::broken}), 6)) < 0.04);
    CHECK(errors_in(with_noise(
              signal, 8, 1, {.paths = {{.doppler_spread_hz = 1}, {.delay_s = 0.002, .doppler_spread_hz = 1}}})) < 0.04);
    CHECK(errors_in(with_noise(signal, 4, 1, {.lightning = {.bursts_per_s = 10}})) < 0.04);
    CHECK(errors_in(with_noise(signal, 4, 1, {.clock_ppm = -10'000, .drift_hz_per_s = 2})) < 0.04);
}

TEST_CASE("the estimated error rate is near the true one") {
    const double ebn0_db = GENERATE(0.5, 2.0);
    const auto messages = decode(with_noise(key(to_bits(long_warning)), ebn0_db));
    REQUIRE(messages.size() == 1);
    const NavtexContent& received = content(messages[0]);
    CHECK(received.error_rate == Approx(error_rate(long_text, received.text)).epsilon(0.3));
    CHECK(edit_distance(long_text, received.text, 0) < edit_distance(long_text, received.text) / 2);
}

TEST_CASE("a strong neighbour is neither in the way nor read") {
    const Bits other = to_bits({.id = "XA01", .text = long_warning.text, .phasing_s = 1});
    const double offset_hz = GENERATE(-340.0, 400.0);
    const Samples neighbour = GENERATE_COPY(key(other, {.phase = Phase::shaped, .offset_hz = offset_hz}),
                                            test::tone(offset_hz * 0.6, channel_rate_hz, 20));
    const Samples both = summed(key(to_bits(short_warning)), neighbour, 10);
    CHECK(all_text(decode(with_noise(both, 12))) == framed_text(short_warning));
}

TEST_CASE("a carrier within the signal is taken out") {
    const double carrier_hz = GENERATE(0.0, 37.0, -85.0, 120.0);
    const float amplitude = GENERATE(2.0F, 30.0F);
    CAPTURE(carrier_hz, amplitude);
    const Samples both = summed(key(to_bits(short_warning)), test::tone(carrier_hz, channel_rate_hz, 20), amplitude);
    CHECK(all_text(decode(with_noise(both, 14))) == framed_text(short_warning));
}

TEST_CASE("a clip of three seconds is read from end to end") {
    const Samples signal = key(to_bits(long_warning), {.baud = 100.5, .offset_hz = 31});
    const double from_s = GENERATE(20.0, 22.53, 48.31, 61.07);
    const auto from = signal.begin() + static_cast<std::ptrdiff_t>(from_s * channel_rate_hz);
    const auto messages = decode(with_noise(Samples(from, from + 9000), 12));
    REQUIRE(messages.size() == 1);
    CHECK_FALSE(messages[0].complete);
    CHECK_FALSE(content(messages[0]).id);
    CHECK_THAT(long_text, test::mentions(content(messages[0]).text));
    CHECK(content(messages[0]).text.size() >= 20);
}

TEST_CASE("samples that are dropped cost a few characters, which are marked") {
    const std::ptrdiff_t dropped = GENERATE(18, 30, 60, 210, 1000);
    const std::ptrdiff_t at = GENERATE(75'000, 100'100);
    CAPTURE(dropped, at);
    Samples signal = key(to_bits(long_warning));
    signal.erase(signal.begin() + at, signal.begin() + at + dropped);
    const auto messages = decode(with_noise(signal, 15));
    REQUIRE(messages.size() == 1);
    CHECK(messages[0].complete);
    CHECK(edit_distance(long_text, content(messages[0]).text) <= 28);
    CHECK(edit_distance(long_text, content(messages[0]).text, 0) <= 2);
}

TEST_CASE("the results do not depend on how the samples are cut") {
    const Samples received = with_noise(key(to_bits(short_warning)), 2);
    const auto whole = decode(received);
    Decoder decoder;
    std::vector<Message> pieces;
    test::in_random_blocks(received, 50, [&](auto block) { decoder.process(block, pieces); });
    decoder.finish(pieces);
    REQUIRE(whole.size() == 1);
    REQUIRE(pieces.size() == 1);
    CHECK(content(pieces[0]).text == content(whole[0]).text);
    CHECK(content(pieces[0]).error_rate == content(whole[0]).error_rate);
    CHECK(pieces[0].snr_db == whole[0].snr_db);
}

TEST_CASE("other signals give neither a lock nor a message") {
    dsp::Random random(1);
    for (const Impostor& impostor : impostors()) {
        for (const double ebn0_db : {4, 100}) {
            CAPTURE(impostor.name, ebn0_db);
            Decoder decoder;
            std::vector<Message> messages;
            CHECK(count_locks(decoder, with_noise(impostor.make(15, random), ebn0_db), messages) == 0);
            decoder.finish(messages);
            CHECK(messages.empty());
        }
    }
}

}  // namespace
}  // namespace navwatch::navtex::scene
