#include <fmt/format.h>

#include "core/dsp/fsk_modulator.hpp"
#include "tests/core/navdat/air.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::navdat {
namespace {

constexpr Format wide{};
constexpr Format narrowest{Profile::itu_2023, Mode::c, Bandwidth::khz_1};

std::span<const dsp::Sample> from_frame(const air::Signal& signal, double frame) {
    return std::span(signal).subspan(static_cast<std::size_t>(frame * frame_samples));
}

/// Each takes two blocks of the widest 4-QAM: one for its head and one for its data.
std::vector<OutgoingMessage> short_messages(int count) {
    std::vector<OutgoingMessage> messages;
    for (int number = 1; number <= count; ++number) messages.push_back({air::random_bytes(100, number), 2, number});
    return messages;
}

std::vector<int> numbers_of(const air::Received& received) {
    std::vector<int> numbers;
    for (std::size_t i = 0; i < received.messages.size(); ++i) {
        if (received.messages[i].complete) numbers.push_back(received.content(i).head->number);
    }
    return numbers;
}

}  // namespace

TEST_CASE("every format is found and read, at any offset, clock error and way up") {
    dsp::Random random(1);
    for (const Format& format : air::all_formats()) {
        const Transmitter::Config config{.format = format,
                                         .broadcast = {31, 2047, 23, 59, format.profile == Profile::jtt ? 0 : 59},
                                         .tis_modulation = static_cast<Modulation>(random.below(2)),
                                         .presignal_frames = static_cast<int>(random.below(2)),
                                         .superframe_frames = 1 + static_cast<int>(random.below(7))};
        air::Channel channel = air::noisy(format, random.below(2) == 0 ? 24 : 200, random.bits());
        channel.offset_hz = 600 * random.uniform() - 300;
        channel.clock_ppm = 200 * random.uniform() - 100;
        const bool mirrored = random.below(2) == 1;
        CAPTURE(describe(format), channel.offset_hz, channel.clock_ppm, mirrored);

        const OutgoingMessage message{air::random_bytes(2 * block_size(format).payload_bytes(), 1)};
        air::Signal signal = air::joined({air::Signal(random.below(frame_samples)), air::send(config, {message})});
        const air::Received received = air::receive(air::through(channel, mirrored ? air::mirrored(signal) : signal));
        REQUIRE(received.messages.size() == 1);
        CHECK(received.files() == air::files_of({message}));
        CHECK(received.content(0).format == format);
        CHECK(received.content(0).broadcast == config.broadcast);
        CHECK(received.content(0).conventions.empty());
        CHECK(received.messages[0].mirrored == mirrored);
        CHECK(received.messages[0].offset_hz == Approx(channel.offset_hz).margin(0.5));
    }
}

TEST_CASE("a recording of a single frame gives its file, at any level") {
    const Format format{.modulation = Modulation::qam_16};
    const double level_db = GENERATE(-250.0, -40.0, 200.0);
    air::Signal signal = air::send({.format = format, .presignal_frames = 0}, short_messages(1));
    REQUIRE(signal.size() == frame_samples);
    for (dsp::Sample& sample : signal) sample *= static_cast<float>(dsp::from_db(level_db / 2));
    const air::Received received = air::receive(signal);
    REQUIRE(received.files() == air::files_of(short_messages(1)));
    CHECK(received.messages[0].level_dbfs == Approx(level_db).margin(0.3));
    CHECK(received.messages[0].start_s == Approx(0).margin(0.001));
    CHECK(received.messages[0].end_s == Approx(0.4).margin(0.001));
}

TEST_CASE("a file is delivered within a second of its last frame") {
    const air::Signal signal = air::send({}, short_messages(5));
    Decoder decoder;
    std::vector<Message> messages;
    decoder.process(std::span(signal).first(10 * frame_samples + 12000), messages);
    REQUIRE_FALSE(messages.empty());
    CHECK(messages[0].start_s == Approx(3.2).margin(0.001));
    CHECK(messages[0].end_s == Approx(4.0).margin(0.001));
}

TEST_CASE("results do not depend on how the samples are cut") {
    const air::Signal signal = air::through(air::noisy(wide, 1), air::send({.presignal_frames = 1}, short_messages(6)));
    const air::Received whole = air::receive(signal, {}, signal.size());
    REQUIRE_FALSE(whole.messages.empty());
    for (const std::size_t block : {37, 4801}) {
        const air::Received cut = air::receive(signal, {}, block);
        REQUIRE(cut.messages.size() == whole.messages.size());
        CHECK(cut.files() == whole.files());
        CHECK(cut.messages.back().snr_db == whole.messages.back().snr_db);
    }
}

TEST_CASE("joining in mid-broadcast loses nothing that was heard") {
    const air::Signal signal = air::through(
        air::noisy(wide, 5), air::send({.presignal_frames = 0, .superframe_frames = 12}, short_messages(8)));
    const air::Received received = air::receive(from_frame(signal, 2.6));
    CHECK(numbers_of(received) == std::vector{3, 4, 5, 6, 7, 8});
    // The second message came without its head.
    REQUIRE(received.messages.size() == 7);
    CHECK_FALSE(received.content(6).head);
    CHECK(received.content(6).data == short_messages(2)[1].data);
}

TEST_CASE("joining after the only head frame loses nothing but the station's name") {
    const Format format = GENERATE(values<Format>(
        {wide, {Profile::itu_2023, Mode::c, Bandwidth::khz_3, Modulation::qam_16, Rate::three_quarters}}));
    const std::vector<OutgoingMessage> messages = short_messages(8);
    const air::Signal signal =
        air::send({.format = format, .presignal_frames = 0, .superframe_frames = 1000}, messages);
    const air::Received received = air::receive(from_frame(air::through(air::noisy(format, 16), signal), 1.3));
    REQUIRE(received.files().size() == 7);
    CHECK(received.files().back() == messages.back().data);
    CHECK_FALSE(received.content(0).broadcast);
}

TEST_CASE("reception resumes after a dropout") {
    air::Signal signal = air::send({.presignal_frames = 0}, short_messages(10));
    const auto from = signal.begin() + 6 * frame_samples + 100;
    const auto to = signal.begin() + 12 * frame_samples - 700;
    SECTION("of the signal") {
        std::fill(from, to, 0);
        signal = air::through(air::noisy(wide, 5), signal);
    }
    SECTION("of all input") {
        std::fill(from, to, 0);
    }
    SECTION("of samples that were never recorded") {
        signal.erase(from, to);
    }
    CHECK(numbers_of(air::receive(signal)) == std::vector{1, 2, 3, 7, 8, 9, 10});
}

TEST_CASE("one broadcast may follow another at once, in another format") {
    const std::vector<Format> formats{
        wide,
        {.modulation = Modulation::qam_64, .rate = Rate::three_quarters},
        {.bandwidth = Bandwidth::khz_5},
        {Profile::itu_2023, Mode::a, Bandwidth::khz_5},
        {.mode = Mode::b, .bandwidth = Bandwidth::khz_1, .modulation = Modulation::qam_64},
        {Profile::itu_2023, Mode::c, Bandwidth::khz_3},
        wide};
    const std::vector<OutgoingMessage> messages = short_messages(static_cast<int>(formats.size()));
    const std::size_t pause = GENERATE(0, 1234, 30000);
    air::Signal signal;
    for (std::size_t i = 0; i < formats.size(); ++i) {
        const Transmitter::Config config{
            .format = formats[i], .broadcast = {.station = static_cast<int>(i)}, .presignal_frames = 0};
        signal = air::joined({signal, air::send(config, {messages[i]}), air::Signal(pause)});
    }
    const air::Received received = air::receive(air::through(air::noisy(wide, 25), signal));
    CAPTURE(pause);
    REQUIRE(numbers_of(received) == std::vector{1, 2, 3, 4, 5, 6, 7});
    for (std::size_t i = 0; i < formats.size(); ++i) {
        CHECK(received.content(i).format == formats[i]);
        CHECK(received.content(i).broadcast->station == static_cast<int>(i));
    }
}

TEST_CASE("the status follows a broadcast from its pre-signal to its end") {
    const air::Signal signal = air::through(
        air::noisy(wide, 4),
        air::joined({air::send({}, {{air::random_bytes(3000, 1), 28, 7}}), air::Signal(30 * frame_samples)}));
    Decoder decoder;
    std::vector<Message> messages;
    const auto play = [&](std::size_t from_frame, std::size_t to_frame) {
        decoder.process(std::span(signal).first(to_frame * frame_samples).subspan(from_frame * frame_samples),
                        messages);
        return std::get<NavdatStatus>(decoder.status().detail);
    };

    NavdatStatus status = play(0, 8);
    CHECK(decoder.status().state == ChannelState::receiving);
    CHECK(status.presignal);
    CHECK(*status.presignal_ber == Approx(0.056).margin(0.005));  // Q(√(Es/N0))
    CHECK(status.mis == mis_of(wide, Modulation::qam_4));
    CHECK(status.tis == tis_of(wide, {}));

    status = play(8, 15);
    CHECK_FALSE(status.presignal);
    CHECK(*decoder.status().snr_db == Approx(4.65).margin(0.5));
    CHECK(*decoder.status().offset_hz == Approx(50).margin(0.2));
    CHECK(*status.signal->mer_db == Approx(4).margin(0.6));
    CHECK(*status.ber == Approx(0.056).margin(0.005));
    CHECK(status.signal->delay_spread_ms < 0.2);
    CHECK(status.signal->doppler_spread_hz < 0.1);
    CHECK(status.signal->response_db.size() == 229);
    CHECK(status.signal->constellation.size() > 400);
    REQUIRE(status.files.size() == 1);
    CHECK(status.files[0].head->number == 7);
    CHECK(status.files[0].bytes_received == 312U * status.files[0].packets_received);
    CHECK(status.files[0].packets_received >= 4);

    status = play(15, 48);
    CHECK(decoder.status().state == ChannelState::no_signal);
    CHECK_FALSE(status.signal);
    CHECK(status.blocks_decoded == 11);
    CHECK(status.blocks_lost == 0);
    CHECK(status.files.empty());
}

TEST_CASE("mode D is reported, and not decoded") {
    Modulator modulator(wide, mis_of({.mode = Mode::d}, Modulation::qam_4), tis_of({.mode = Mode::d}, {}), {});
    air::Signal signal;
    const std::vector<fec::Bits> payloads{fec::Bits(block_size(wide).payload_bits())};
    for (int frame = 0; frame < 3; ++frame) modulator.modulate(modulator.cells(FrameKind::head, payloads), signal);
    const air::Received received = air::receive(signal);
    CHECK(received.detail().tis->mode == Mode::d);
    CHECK(received.detail().blocks_decoded == 0);
    CHECK_THAT(received.detail().problem, test::mentions("mode D"));
}

TEST_CASE("nothing else is taken for NAVDAT") {
    constexpr std::size_t length = 25 * frame_samples;
    air::Signal signal(length);
    SECTION("silence") {}
    SECTION("a constant") {
        signal.assign(length, 0.5F);
    }
    SECTION("noise") {
        signal = air::through(air::noisy(wide, 0), signal);
    }
    SECTION("mains harmonics") {
        for (int harmonic = -20; harmonic <= 20; ++harmonic) air::add_carrier(signal, 50.0 * harmonic, 0);
    }
    SECTION("FSK") {
        signal =
            dsp::FskModulator({baseband_rate_hz, GENERATE(50.0, 100.0), 170}, fec::unpack(air::random_bytes(100, 1)))
                .read_all();
    }
    SECTION("other OFDM with the same symbols and pilots") {
        Modulator modulator(narrowest, mis_of(narrowest, Modulation::qam_4), tis_of(narrowest, {}), {});
        dsp::Random random(1);
        signal.clear();
        while (signal.size() < length) {
            auto cells = modulator.cells(FrameKind::head, {});
            for (const Cell cell : modulator.layout().signalling_cells({})) cells[cell] = random.gaussian();
            for (const Cell cell : modulator.layout().data_cells(FrameKind::head, {})) cells[cell] = random.gaussian();
            modulator.modulate(cells, signal);
        }
    }
    const air::Received received = air::receive(signal);
    CHECK_FALSE(received.ever_receiving);
    CHECK(received.messages.empty());
}

TEST_CASE("off-air NAVTEX is not taken for NAVDAT", "[shared]") {
    const test::Sound sound = test::read_s16(test::shared_path("recordings/navtex-mondolfo.s16"), 11025);
    const air::Received received = air::receive(sound.samples);
    CHECK_FALSE(received.ever_receiving);
    CHECK(received.messages.empty());
}

}  // namespace navwatch::navdat
