#include "core/receiver/receiver.hpp"

#include "core/report/json.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scene.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::receiver {
namespace {

using test::dsc_test_call;
using test::navdat_file;
using test::navtex_message;
using test::station;

constexpr double quiet_dbfs_per_hz = -100;

/// By frequency.
std::vector<Message> receive(const Receiver::Config& config, const test::Samples& samples,
                             std::uint32_t longest = 9'999) {
    Receiver receiver(config);
    test::in_random_blocks(samples, longest, [&](auto block) { receiver.process(block); });
    receiver.finish();
    std::vector<Message> messages = receiver.take_messages();
    std::stable_sort(messages.begin(), messages.end(),
                     [](auto& a, auto& b) { return a.frequency_hz < b.frequency_hz; });
    return messages;
}

/// "navtex EA01 518000": with frequencies to the nearest 10 Hz, and only if complete.
std::vector<std::string> summary(const std::vector<Message>& messages) {
    std::vector<std::string> lines;
    for (const Message& message : messages) {
        const report::Json json = report::to_json(message);
        const char* name = message.system() == System::navtex ? "id"
                           : message.system() == System::dsc  ? "from"
                                                              : "text";
        lines.push_back(std::string(to_string(message.system())) + " " +
                        (message.complete ? json[name].get<std::string>() : "incomplete") + " " +
                        std::to_string(std::lround(message.frequency_hz / 10) * 10));
    }
    return lines;
}

using Lines = std::vector<std::string>;

/// The MF band around 503 kHz, with a call on a frequency that is no channel.
const test::Samples& mf_band() {
    static const test::Samples samples = test::render(
        {48'000,
         quiet_dbfs_per_hz,
         {station(-13'000, -60, 0.3, navtex_message("LB02", "GALE")), station(-3'040, -40, 2, navdat_file("WRECK")),
          station(7'770, -55, 0.1, dsc_test_call("235000001", dsc::Medium::hf)),
          station(15'030, -45, 1, navtex_message("EA01", "BUOY"))}},
        9);
    return samples;
}

const Band mf{.sample_rate_hz = 48'000, .center_hz = 503'000};
const Lines all_on_mf{"navtex LB02 490000", "navdat WRECK 500000", "dsc 235000001 510770", "navtex EA01 518000"};

test::Samples with_image(test::Samples samples, float direct, float image) {
    for (dsp::Sample& sample : samples) sample = direct * sample + image * std::conj(sample);
    return samples;
}

TEST_CASE("with a known centre, the maritime channels are watched and the rest is searched") {
    const auto messages = receive({.band = mf, .origin = Origin::simulated, .start_unix_s = 1e9}, mf_band());
    REQUIRE(summary(messages) == all_on_mf);
    CHECK(messages[1].offset_hz == Approx(-40).margin(2));
    CHECK(messages[3].offset_hz == Approx(30).margin(2));
    CHECK(messages[3].origin == Origin::simulated);
    CHECK(messages[3].start_unix_s.value() - 1e9 == Approx(2.5).margin(0.5));
}

TEST_CASE("with no centre, every signal is found and reported at its offset") {
    CHECK(summary(receive({.band = {48'000}}, mf_band())) ==
          Lines{"navtex LB02 -13000", "navdat WRECK -3040", "dsc 235000001 7770", "navtex EA01 15030"});
}

TEST_CASE("the receiver's results do not depend on how its input is cut") {
    const auto in_full = [](std::uint32_t longest) {
        Lines lines;
        for (const Message& message : receive({.band = {48'000}}, mf_band(), longest)) {
            lines.push_back(report::dump(report::to_json(message)));
        }
        return lines;
    };
    const Lines whole = in_full(1'000'000);
    REQUIRE(whole.size() == 4);
    CHECK(in_full(7) == whole);
}

TEST_CASE("requested channels are the only ones decoded") {
    const Receiver::Config config{.band = mf, .channels = {{System::navtex, 518'000}}};
    CHECK(summary(receive(config, mf_band())) == Lines{"navtex EA01 518000"});
    CHECK(summary(receive(config, with_image(mf_band(), 0, 1))) == Lines{"navtex EA01 518000"});
}

TEST_CASE("with I and Q swapped, messages are still reported on their maritime channels") {
    const auto messages = receive({.band = mf}, with_image(mf_band(), 0, 1));
    CHECK(summary(messages) ==
          Lines{"navtex LB02 490000", "dsc 235000001 495230", "navdat WRECK 500000", "navtex EA01 518000"});
    for (const Message& message : messages) CHECK(message.mirrored);
}

TEST_CASE("an image is not a second message") {
    const float image = GENERATE(0.02F, 0.1F, 1.0F);
    const auto samples = test::render(
        {48'000,
         quiet_dbfs_per_hz,
         {station(-12'000, -20, 0, navdat_file("WRECK")), station(3'000, -30, 0, navtex_message("EA01", "BUOY")),
          station(20'000, -30, 0, dsc_test_call("235000001", dsc::Medium::hf))}},
        9);
    CHECK(summary(receive({.band = {48'000}}, with_image(samples, 1, image))) ==
          Lines{"navdat WRECK -12000", "navtex EA01 3000", "dsc 235000001 20000"});
}

TEST_CASE("an alias is not a second message, but a second station is") {
    const auto heard = [](double level_dbfs, const char* id) {
        return summary(receive({.band = {12'000}},
                               test::render({12'000,
                                             quiet_dbfs_per_hz,
                                             {station(1'000, -20, 0, navtex_message("EA01", "BUOY UNLIT")),
                                              station(4'000, level_dbfs, 0, navtex_message(id, "BUOY UNLIT"))}},
                                            8)));
    };
    CHECK(heard(-60, "EA01") == Lines{"navtex EA01 1000"});
    CHECK(heard(-60, "EA02") == Lines{"navtex EA01 1000", "navtex EA02 4000"});
    CHECK(heard(-24, "EA01") == Lines{"navtex EA01 1000", "navtex EA01 4000"});
}

TEST_CASE("the harmonics of a clipped signal are not further messages") {
    auto samples = test::render({8'000, quiet_dbfs_per_hz, {station(1'000, 20, 0, navtex_message("EA01", "BUOY"))}}, 6);
    for (dsp::Sample& sample : samples) {
        sample = {std::clamp(sample.real(), -1.0F, 1.0F), std::clamp(sample.imag(), -1.0F, 1.0F)};
    }
    CHECK(summary(receive({.band = {8'000}}, samples)) == Lines{"navtex EA01 1000"});
}

TEST_CASE("a strong signal need not wait its turn in a band with more signals than decoders") {
    std::vector<test::Station> stations{station(0, -40, 2, navtex_message("EA01", "BUOY"))};
    for (int i = 1; i <= 26; ++i) {
        stations.push_back(station(i % 2 == 0 ? 450 * i + 600 : -450 * i - 600, -65, 0, [i] {
            dsp::Random random(i);
            std::vector<std::uint8_t> bits(800);
            for (std::uint8_t& bit : bits) bit = random.below(2);
            return std::make_unique<dsp::FskModulator>(dsp::FskModulator::Config{1'000, 100, 170}, bits);
        }));
    }
    const auto samples = test::render({27'000, quiet_dbfs_per_hz, stations}, 8);
    Receiver receiver({.band = {27'000}});
    receiver.process(samples);
    CHECK(summary(receiver.take_messages()) == Lines{"navtex EA01 0"});
}

TEST_CASE("a DC spike does not hide the signal on top of it") {
    auto samples = test::render({24'000, quiet_dbfs_per_hz, {station(20, -45, 0, navdat_file("WRECK"))}}, 2.5);
    for (dsp::Sample& sample : samples) sample += dsp::Sample(0.2F, 0.1F);
    CHECK(summary(receive({.band = {24'000}}, samples)) == Lines{"navdat WRECK 20"});
}

TEST_CASE("NAVDAT of any width is found near its threshold, in I/Q and in real samples") {
    const auto bandwidth =
        GENERATE(NavdatBandwidth::khz_1, NavdatBandwidth::khz_3, NavdatBandwidth::khz_5, NavdatBandwidth::khz_10);
    const SampleKind kind = GENERATE(SampleKind::iq, SampleKind::real);
    const double offset_hz = 600.0 * kilohertz(bandwidth) + 600;
    // Taking the real part folds the noise of the other sideband onto the signal.
    const double snr_db = kind == SampleKind::iq ? 6.5 : 9.5;
    const double level_dbfs = quiet_dbfs_per_hz + dsp::to_db(1000.0 * kilohertz(bandwidth)) + snr_db;
    auto samples = test::render({32'000,
                                 quiet_dbfs_per_hz,
                                 {station(offset_hz, level_dbfs, 0.5, navdat_file("ICE", {.bandwidth = bandwidth}))}},
                                4);
    if (kind == SampleKind::real) samples = with_image(samples, 0.5F, 0.5F);
    INFO(kilohertz(bandwidth) << " kHz");
    CHECK(summary(receive({.band = {32'000, kind}}, samples)) ==
          Lines{"navdat ICE " + std::to_string(std::lround(offset_hz))});
}

TEST_CASE("a call on channel 70 is found anywhere in a band") {
    const auto samples = test::render(
        {250'000, quiet_dbfs_per_hz, {station(-75'000, -45, 0.3, dsc_test_call("235000001", dsc::Medium::vhf_fm))}},
        1.2);
    CHECK(summary(receive({.band = {.sample_rate_hz = 250'000, .center_hz = 156.6e6}}, samples)) ==
          Lines{"dsc 235000001 156525000"});
    const auto found = receive({.band = {250'000}}, samples);
    REQUIRE(found.size() == 1);
    CHECK(found[0].complete);
    CHECK(found[0].frequency_hz == Approx(-75'000).margin(300));
}

TEST_CASE("a band with no message says what it covers and what was in it") {
    auto samples = test::white_noise(48'000, 1, 0.01F);
    const auto carrier = test::tone(2'000, 12'000, 4, 0.02F);
    for (std::size_t i = 0; i < samples.size(); ++i) samples[i] += carrier[i];
    Receiver receiver({.band = {.sample_rate_hz = 12'000, .center_hz = 77'500}, .spectrum_rows_per_s = 5});
    receiver.process(samples);
    receiver.finish();
    CHECK(receiver.take_messages().empty());
    const Lines sentences = receiver.survey();
    REQUIRE(sentences.size() == 2);
    CHECK(sentences[0] ==
          "The band covers 71.5 kHz to 83.5 kHz, which holds no maritime channel; the nearest is NAVTEX on 490 kHz.");
    CHECK_THAT(sentences[1], test::mentions("a carrier near 79.49 kHz"));

    const std::vector<SpectrumRow> rows = receiver.take_spectrum();
    REQUIRE(rows.size() == 20);
    const std::vector<float>& levels = rows.back().level_dbfs;
    const auto peak = static_cast<double>(std::max_element(levels.begin(), levels.end()) - levels.begin());
    CHECK(rows.back().low_hz + 12'000 * peak / static_cast<double>(levels.size()) == Approx(79'500).margin(12));

    Receiver silent({.band = {8'000, SampleKind::real}});
    silent.process(test::Samples(8'000));
    silent.finish();
    CHECK_THAT(silent.survey().back(), test::mentions("silent"));
}

TEST_CASE("a rate or a channel that cannot be is refused in words") {
    for (const double rate_hz : {0.0, -8'000.0, 1e9, std::nan("")}) {
        CHECK_THROWS_WITH(Receiver({.band = {rate_hz}}), test::mentions("sample rate"));
    }
    CHECK_THROWS_WITH(Receiver({.band = mf, .channels = {{System::dsc, 2'187'500}}}),
                      "the DSC channel at 2187.5 kHz lies outside the band, which covers 479 kHz to 527 kHz");
    CHECK_THROWS_WITH(Receiver({.band = {48'000}, .channels = {{System::navtex, 518'000}}}),
                      test::mentions("its centre is not known"));
}

}  // namespace
}  // namespace navwatch::receiver
