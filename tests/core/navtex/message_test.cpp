// From characters to messages: shifts, headers, ends, fades and live text.

#include "tests/core/navtex/scene.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::navtex::scene {
namespace {

using Symbols = std::vector<Symbol>;

Symbols phasing(double duration_s) {
    return Symbols(static_cast<std::size_t>(duration_s / character_s), symbol::phasing);
}

std::vector<Message> hear(const Symbols& symbols) {
    return decode(with_noise(key(to_bits(symbols)), 15));
}

/// Silences both copies of one character.
void wipe(Samples& signal, std::size_t character) {
    constexpr std::size_t slot = 210;
    std::fill_n(&signal[2 * character * slot], slot, dsp::Sample{});
    std::fill_n(&signal[(2 * character + repeat_delay_slots) * slot], slot, dsp::Sample{});
}

TEST_CASE("clear text is printed as it was sent, however odd") {
    const std::string text = GENERATE("THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 0123456789 -?:().,'=/+$!&#",
                                      "QWQWQW PQPQPQ QQQQQQQQQQQQ 1 ((((====++++)))) ,,,, 5\n\n\n   NNN ZCZ ANNE\nNN",
                                      "RYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRYRY",
                                      "4583 5710 9975\n6153 1401 6245 9975",
                                      "ШТОРМ 25 М/С, ЮЖНЫЙ ВЕТЕР. ЭХО ЩИТ ЦЕЛЬ БУЙ Я ДАЛ ФЛАГ ЗАКРЫТ, ПОРТ VHF 16");
    const Broadcast broadcast{.id = "CA01", .text = text, .phasing_s = 1};
    const auto messages = hear(to_symbols(broadcast));
    REQUIRE(messages.size() == 1);
    CHECK(content(messages[0]).text == framed_text(broadcast));
}

TEST_CASE("a shift that is lost does not spoil what follows") {
    const std::string text = "ZCZC AA01\nBUOY ADRIFT NEAR 5917.25 00346.10 AND KEEP WELL CLEAR\nNNNN";
    const Symbols symbols = to_symbols(text);
    const auto position = std::find(symbols.begin() + 20, symbols.end(), symbol::figures);
    const auto shift =
        std::find(position, symbols.end(), GENERATE(as<Symbol>{}, symbol::figures, symbol::letters)) - symbols.begin();
    Samples signal = key(to_bits(symbols));
    wipe(signal, static_cast<std::size_t>(shift));
    const std::string received = all_text(decode(with_noise(signal, 12)));
    CAPTURE(received);
    CHECK(edit_distance(text, received) <= 2);
    CHECK(edit_distance(text, received, 0) == 0);
}

TEST_CASE("a digit that was not heard is not guessed") {
    Samples signal = key(to_bits(to_symbols("ZCZC AA11\n1111111111111111\nNNNN")));
    wipe(signal, 20);
    wipe(signal, 10);
    const auto messages = decode(with_noise(signal, 20));
    REQUIRE(messages.size() == 1);
    CHECK(content(messages[0]).text == "ZCZC AA1*\n1111111*11111111\nNNNN");
    CHECK_FALSE(content(messages[0]).id);
    CHECK_FALSE(messages[0].complete);
}

TEST_CASE("one good copy of a character is enough") {
    Bits bits = to_bits(short_warning);
    const std::size_t copy = GENERATE(0, 1);
    for (std::size_t slot = 40 + copy; slot < 150; slot += 6) bits[slot * bits_per_code + slot % bits_per_code] ^= 1;
    CHECK(all_text(decode(with_noise(key(bits), 25))) == framed_text(short_warning));
}

TEST_CASE("messages follow one another, with phasing between them, within them, or nowhere") {
    const auto messages = hear(joined({to_symbols("ZCZC AA01\nFIRST 12"), phasing(8), Symbols{symbol::of_letter('E')},
                                       to_symbols("\nNNNN\n\n"), phasing(5), to_symbols("ZCZC AB02\nSECOND\nNNNN"),
                                       to_symbols("ZCZC AC03\nTHIRD\nNNNN")}));
    REQUIRE(messages.size() == 3);
    CHECK(content(messages[0]).text == "ZCZC AA01\nFIRST 123\nNNNN");
    CHECK(content(messages[1]).text == "ZCZC AB02\nSECOND\nNNNN");
    CHECK(content(messages[2]).text == "ZCZC AC03\nTHIRD\nNNNN");
    for (const Message& message : messages) CHECK(message.complete);
}

TEST_CASE("one station follows another, in its own frame and on its own frequency") {
    const double gap_s = GENERATE(0.0, 0.033, 1.5, 12.0);
    const Broadcast first{.id = "AA01", .text = "FIRST STATION", .phasing_s = 1, .closing_s = 0};
    const Broadcast second{.id = "BA02", .text = "SECOND STATION", .phasing_s = 0.5, .closing_s = 0};
    const Samples signal =
        joined({key(to_bits(first)), silence(gap_s), key(to_bits(second), {.shift_hz = -170, .offset_hz = 40})});
    CHECK(all_text(decode(with_noise(signal, 12))) == framed_text(first) + framed_text(second));
}

TEST_CASE("a message without its header or its end is kept, and marked") {
    const auto messages =
        hear(joined({to_symbols("THE END OF ONE\nNNNN\n"), phasing(2), to_symbols("ZCZC AB02\nTHE START OF ANOTHER"),
                     phasing(2), to_symbols("ZCZC AB03\nCUT OFF")}));
    REQUIRE(messages.size() == 3);
    CHECK(content(messages[0]).text == "THE END OF ONE\nNNNN");
    CHECK_FALSE(content(messages[0]).id);
    CHECK(content(messages[1]).text == "ZCZC AB02\nTHE START OF ANOTHER");
    CHECK(content(messages[2]).id == "AB03");
    for (const Message& message : messages) CHECK_FALSE(message.complete);
}

TEST_CASE("an end that was not heard is not assumed") {
    const Symbols text = to_symbols("ZCZC AA01\nWRECK IN THE FAIRWAY\nNNNN");
    Samples signal = key(to_bits(joined({text, to_symbols("\n\n"), phasing(3)})));
    for (std::size_t i = 1; i <= 4; ++i) wipe(signal, text.size() - i);
    const auto messages = decode(with_noise(signal, 15));
    REQUIRE(messages.size() == 1);
    CHECK_FALSE(messages[0].complete);
    CHECK(content(messages[0]).text == "ZCZC AA01\nWRECK IN THE FAIRWAY");
}

TEST_CASE("two messages stay apart when fades take the end of one and the header of the next") {
    const Symbols first = to_symbols("ZCZC AA01\nWRECK IN THE FAIRWAY\nNNNN\n\n");
    const Symbols between = phasing(5);
    Samples signal = key(to_bits(joined({first, between, to_symbols("ZCZC AA02\nBUOY BACK ON STATION\nNNNN")})));
    for (std::size_t i = 0; i < 9; ++i) {
        wipe(signal, first.size() - i);
        wipe(signal, first.size() + between.size() + i);
    }
    const auto messages = decode(with_noise(signal, 15));
    REQUIRE(messages.size() == 2);
    CHECK(content(messages[0]).text == "ZCZC AA01\nWRECK IN THE FAIRWAY");
    CHECK_FALSE(content(messages[1]).id);
}

TEST_CASE("idle signals are no message") {
    CHECK(hear(phasing(10)).empty());
    CHECK(hear(Symbols(70, symbol::alpha)).empty());
    CHECK(hear(Symbols(70, symbol::beta)).empty());
}

TEST_CASE("a fade leaves a star for each character that it took") {
    const double fade_s = GENERATE(1.0, 4.0, 20.0);
    Samples signal = key(to_bits(long_warning), {.baud = 100.3});
    std::fill_n(&signal[100'000], static_cast<std::size_t>(fade_s * channel_rate_hz), dsp::Sample{});
    const auto messages = decode(with_noise(signal, 10));
    REQUIRE(messages.size() == 1);
    const std::string& text = content(messages[0]).text;
    CAPTURE(text);
    CHECK(messages[0].complete);
    CHECK(static_cast<double>(std::count(text.begin(), text.end(), '*')) == Approx(fade_s / character_s).margin(4));
    CHECK(edit_distance(framed_text(long_warning), text, 0) <= 1);
    CHECK(content(messages[0]).error_rate == Approx(error_rate(framed_text(long_warning), text)).margin(0.02));
}

TEST_CASE("a message comes through slow, deep fading in one piece") {
    const Samples signal = key(to_bits(long_warning));
    for (std::uint64_t seed = 1; seed <= 8; ++seed) {
        CAPTURE(seed);
        const auto messages = decode(with_noise(signal, 16, seed, {.paths = {{.doppler_spread_hz = 0.1}}}));
        REQUIRE(messages.size() == 1);
        CHECK(error_rate(framed_text(long_warning), content(messages[0]).text) < 0.15);
    }
}

TEST_CASE("the start of one message is not joined to the end of another station's") {
    const Samples signal = joined({key(to_bits(to_symbols("ZCZC AA01\nONE STATION STARTS"))), silence(5.05),
                                   key(to_bits(to_symbols("AND ANOTHER ENDS\nNNNN")))});
    const auto messages = decode(with_noise(signal, 15));
    REQUIRE(messages.size() == 2);
    CHECK_FALSE(messages[0].complete);
    CHECK_FALSE(messages[1].complete);
}

TEST_CASE("text appears as it arrives, and a message as soon as it ends") {
    Decoder decoder;
    std::vector<Message> messages;
    const auto feed = [&](const Samples& signal) { decoder.process(with_noise(signal, 15), messages); };
    const auto live_text = [&] { return std::get<NavtexStatus>(decoder.status().detail).live_text; };
    feed(silence(3));
    CHECK(decoder.status().state == ChannelState::no_signal);

    const Samples signal =
        key(to_bits(to_symbols("ZCZC AA01\nICE IN THE NORTHERN APPROACHES\nNNNN")), {.offset_hz = 20});
    const auto middle = signal.begin() + 12'000;
    feed({signal.begin(), middle});
    CHECK(decoder.status().state == ChannelState::receiving);
    CHECK(decoder.status().offset_hz.value() == Approx(20).margin(1));
    CHECK(live_text().starts_with("ZCZC AA01\nICE IN"));
    CHECK(messages.empty());

    feed(joined({Samples(middle, signal.end()), silence(0.8)}));
    CHECK(messages.size() == 1);
    CHECK(live_text().empty());
    feed(silence(10));
    CHECK(decoder.status().state == ChannelState::no_signal);
}

TEST_CASE("a message whose station falls silent is given up within 35 s") {
    Decoder decoder;
    std::vector<Message> messages;
    decoder.process(with_noise(joined({key(to_bits(to_symbols("ZCZC AA01\nMAN OVERBOARD"))), silence(35)}), 15),
                    messages);
    CHECK(all_text(messages) == "ZCZC AA01\nMAN OVERBOARD");
}

}  // namespace
}  // namespace navwatch::navtex::scene
