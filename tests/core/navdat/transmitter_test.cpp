#include "tests/core/navdat/emission.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::navdat {

TEST_CASE("each frame has as many data cells as the standards' code lengths need") {
    constexpr std::size_t head[3][4] = {{152, 693, 1225, 2560}, {105, 600, 1085, 2299}, {71, 470, 869, 1857}};
    constexpr std::size_t standard[3][4] = {{270, 850, 1420, 2850}, {220, 750, 1270, 2570}, {180, 600, 1020, 2060}};
    const std::size_t mode = GENERATE(0, 1, 2);
    const std::size_t bandwidth = GENERATE(0, 1, 2, 3);
    const Layout layout(all_modes[mode], all_bandwidths[bandwidth], {});
    CHECK(layout.data_cells(FrameKind::head, {}).size() == head[mode][bandwidth]);
    CHECK(layout.data_cells(FrameKind::standard, {}).size() == standard[mode][bandwidth]);
}

TEST_CASE("the signal has power 1, a crest factor under 10 dB and low skirts, at little cost") {
    const Format format{Profile::itu_2023, GENERATE(from_range(all_modes)),
                        GENERATE(Bandwidth::khz_1, Bandwidth::khz_10), Modulation::qam_16};
    CAPTURE(describe(format));
    const OutgoingMessage message{air::random_bytes(20 * block_size(format).payload_bytes(), 1)};
    const air::Signal signal = air::send({.format = format}, {message});
    const air::Signal plain = air::send({.format = format, .shaping = Transmitter::Shaping::none}, {message});
    REQUIRE(signal.size() == plain.size());
    double power = 0;
    for (const dsp::Sample sample : signal) power += dsp::power(sample) / static_cast<double>(signal.size());
    CHECK(power == Approx(1).margin(0.05));
    CHECK(air::crest_factor_db(signal) < 10);
    CHECK(air::skirt_db(signal, 500.0 * kilohertz(format.bandwidth) + 500) < -60);
    CHECK(air::mer_db(signal, plain, format) > 33);
}

TEST_CASE("a transmitter knows its length, and may be read in any pieces") {
    const std::vector<OutgoingMessage> messages{{air::random_bytes(700, 1)}};
    Transmitter transmitter({}, messages);
    CHECK(transmitter.duration_s() == Approx(4.8));
    air::Signal pieces(12 * frame_samples + 777);
    std::size_t size = 0;
    while (const std::size_t count = transmitter.read(std::span(pieces).subspan(size, 777))) size += count;
    pieces.resize(size);
    CHECK((pieces == air::send({}, messages)));
}

TEST_CASE("what cannot be sent is refused by name") {
    const auto send = [](const Transmitter::Config& config, const OutgoingMessage& message) {
        return Transmitter(config, {message});
    };
    const OutgoingMessage plain{{1}};
    CHECK_THROWS_WITH(send({.format = {.mode = Mode::d}}, plain), test::mentions("mode D"));
    CHECK_THROWS_WITH(send({.broadcast = {.station = 2048}}, plain), test::mentions("station"));
    CHECK_THROWS_WITH(send({.superframe_frames = 0}, plain), test::mentions("super-frame"));
    CHECK_THROWS_WITH(send({}, {}), test::mentions("length"));
    CHECK_THROWS_WITH(send({.packet_data_bytes = 2}, {fec::Bytes(2047)}), test::mentions("to 2046"));
    CHECK_THROWS_WITH(send({}, {.data = {1}, .subject = 64}), test::mentions("subject"));
    CHECK_THROWS_WITH(send({}, {.data = {1}, .to = {NavdatAudience::ship, "12345"}}), test::mentions("nine digits"));
    CHECK_THROWS_WITH(send({}, {.data = {1}, .to = {NavdatAudience::area, "Z01"}}), test::mentions("area"));
}

}  // namespace navwatch::navdat
