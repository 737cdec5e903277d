#include "core/nmea/navtex.hpp"

#include "tests/core/nmea/lines.hpp"
#include "tests/support/files.hpp"

namespace navwatch::nmea {
namespace {

Message navtex_message(std::optional<std::string> id, std::string text, bool complete = true) {
    return {.content = NavtexContent{.id = std::move(id), .text = std::move(text)},
            .complete = complete,
            .frequency_hz = 518e3,
            .start_unix_s = 1'797'742'800};
}

Lines nrx_bodies(const Message& message) {
    return bodies(nrx_sentences(to_nrx(message).value(), 105));
}

/// The text of a series of sentences, with its escapes undone.
std::string carried_text(const Lines& sentence_bodies) {
    std::string text;
    for (const std::string& body : sentence_bodies) {
        const std::string field = body.substr(body.rfind(',') + 1);
        for (std::size_t at = 0; at < field.size(); at += field[at] == '^' ? 3 : 1) {
            text += field[at] == '^' ? static_cast<char>(std::stoi(field.substr(at + 1, 2), nullptr, 16)) : field[at];
        }
    }
    return text;
}

}  // namespace

TEST_CASE("NRX carries the text between the header and the NNNN") {
    CHECK(nrx_bodies(navtex_message("EA39", "ZCZC EA39\nBUOY 54-1*N, UNLIT\nIN FEHMARN BELT\nNNNN")) ==
          Lines{"CRNRX,002,001,05,EA39,2,050000,20,12,2026,37,1,A,BUOY 54-1^2AN^2C UNLIT^0D",
                "CRNRX,002,002,05,,,,,,,,,,^0AIN FEHMARN BELT^0D^0A"});
}

TEST_CASE("NRX leaves empty what is not known, and marks an incomplete message") {
    Message message = navtex_message(std::nullopt, "ZCZC E*39\nGALE", false);
    message.frequency_hz = 424e3;
    message.start_unix_s.reset();
    CHECK(nrx_bodies(message) == Lines{"CRNRX,001,001,05,,,,,,,15,1,V,ZCZC E^2A39^0D^0AGALE"});
}

TEST_CASE("received text stays text in NRX") {
    const std::string forged = "$GPGLL,5410.5,N*00\n!AIVDM\\s:X\\^41~";
    CHECK(carried_text(nrx_bodies(navtex_message("EA39", forged))) == "$GPGLL,5410.5,N*00\r\n!AIVDM\\s:X\\^41~");
    CHECK(carried_text(nrx_bodies(navtex_message("EA39", "ШТОРМ 54°10′ 海\x1B\xFF"))) ==
          "SHTORM 54\xB0"
          "10' ***");
}

TEST_CASE("text beyond 999 sentences is cut, and the message marked") {
    const Lines lines = nrx_bodies(navtex_message("EA39", std::string(60'000, 'A')));
    const Sentence first = sentence_of(lines.front());
    CHECK(lines.size() == 999);
    CHECK(first.field(10) == std::to_string(carried_text(lines).size()));
    CHECK(first.field(12) == "V");
}

TEST_CASE("NAVDAT text does not pass for NAVTEX") {
    const NavdatContent file{.data = {'I', 'C', 'E'}, .media_type = "text/plain", .head = NavdatHead{.number = 7}};
    Message message{.content = file, .complete = true, .frequency_hz = 490e3};
    const Lines lines = nrx_bodies(message);
    CHECK(lines.front().find(",05,,,") != std::string::npos);
    CHECK(carried_text(lines) == "NAVDAT 490 kHz: " + std::string(navdat_subject_name(1)) + " 7\r\nICE");
    std::get<NavdatContent>(message.content).media_type = "image/png";
    CHECK_FALSE(to_nrx(message));
}

TEST_CASE("plain text always runs from ZCZC to NNNN") {
    CHECK(zczc_lines({.id = "EA39", .text = "ZCZC EA39\nGALE\x1B\n\nNNNN"}, true) ==
          Lines{"ZCZC EA39\r\n", "GALE*\r\n", "\r\n", "NNNN\r\n", "\r\n"});
    CHECK(zczc_lines({.text = "ALE 8"}, false) ==
          Lines{"ZCZC ****\r\n", "ALE 8\r\n", "(INCOMPLETE MESSAGE)\r\n", "NNNN\r\n", "\r\n"});
}

TEST_CASE("the published NRX example is reproduced", "[shared]") {
    Lines example;
    for (const std::string& line :
         LineSplitter().add(test::read_text(test::shared_path("messages/nrx-example.txt")) + "\n")) {
        example.push_back(line + "\r\n");
    }
    const NrxMessage message{"IE69", 490e3, 993'650'160, carried_text(bodies(example)), true};
    // It counts 241 characters, but as published it carries 244: there are three stray spaces in its last line ends.
    std::string first = bodies(example).at(0);
    example[0] = frame(first.replace(first.find(",241,"), 5, ",244,"));
    CHECK(nrx_sentences(message, 0) == example);
}

}  // namespace navwatch::nmea
