#include "tests/core/dsc/clips.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::dsc::test {

using navwatch::test::shared_path;

TEST_CASE("the off-air clips of channel 70 give every listed call, and more", "[shared]") {
    const ClipScore score = score_clips(decode_audio<VhfAudioDecoder>);
    CHECK(score.listed == 293);
    CHECK(score.found == score.listed);
    CHECK(score.further >= 20);
    CHECK(score.refined >= 5);
}

TEST_CASE("another transmitter's MF/HF call and its answer are read", "[shared]") {
    const auto sound = navwatch::test::read_sound(shared_path("recordings/dsc-hf-two-calls.mp3"));
    const auto messages = decode_audio<HfDecoder>(sound);
    REQUIRE(messages.size() == 2);
    const DscContent& call = content_of(messages[0]);
    const DscContent& answer = content_of(messages[1]);
    CHECK((call.ecc_ok && answer.ecc_ok));
    CHECK(call.from == "005030001");
    CHECK(call.to == "002320001");
    CHECK(call.receive_channel.value().value == 8'291'000);
    CHECK(answer.kind == DscKind::acknowledgement);
    CHECK(answer.from == call.to);
    CHECK(answer.to == call.from);
}

TEST_CASE("calls logged on HF are read rightly when sent again", "[shared]") {
    std::istringstream log(navwatch::test::read_text(shared_path("messages/dsc-hf-symbols.txt")));
    std::map<DscKind, int> kinds;
    int valid = 0;
    for (std::string line; std::getline(log, line);) {
        CAPTURE(line);
        const Symbols logged = symbols_in(line);
        const auto end = std::find_first_of(logged.begin(), logged.end(), end_symbols.begin(), end_symbols.end());
        if (end == logged.end() || std::count(logged.begin(), end + 2, dsc_lost) > 0) continue;
        const Call call{Symbols(logged.begin() + 1, end + 1)};
        Bits bits = to_bits(call, short_dot_bits);
        const int check_error = end[1] ^ check_character(call.symbols);
        spoil_check(bits, call, check_error);

        const auto messages =
            decode<HfDecoder>(make_transmitter(bits, Medium::hf, HfDecoder::shape.sample_rate_hz)->read_all());
        REQUIRE(messages.size() == 1);
        const DscContent& content = content_of(messages[0]);
        CHECK(content.symbols == call.symbols);
        CHECK(content.ecc_ok == (check_error == 0));
        CHECK(content.from);
        valid += content.ecc_ok ? 1 : 0;
        kinds[content.kind] += content.ecc_ok ? 1 : 0;
    }
    CHECK(valid == 18);
    CHECK(kinds[DscKind::distress_alert] == 1);
    CHECK(kinds[DscKind::test_acknowledgement] == 2);
    CHECK(kinds[DscKind::unknown] == 0);
}

}  // namespace navwatch::dsc::test
