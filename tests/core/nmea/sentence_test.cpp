#include "core/nmea/datagram.hpp"
#include "tests/core/nmea/lines.hpp"

namespace navwatch::nmea {

TEST_CASE("a sentence is framed as radios frame it") {
    CHECK(frame("CDDSE,1,1,A,3380400790,00,45894494") == "$CDDSE,1,1,A,3380400790,00,45894494*1B\r\n");
}

TEST_CASE("a sentence is read only if its checksum holds") {
    const auto sentence = parse("\xFF$GPRM$CDDSE,1,1,A,3380400790,00,45894494*1b ");
    REQUIRE(sentence);
    CHECK(sentence->talker == "CD");
    CHECK(sentence->formatter == "DSE");
    CHECK(sentence->field(4) == "3380400790");
    CHECK(sentence->field(7).empty());
    for (const char* line :
         {"$CDDSE,1,1,A,3380400791,00,45894494*1B", "$CDDSE,1,1,A", "$CDDSE*", "$*00", "$", "", "\\"}) {
        CHECK_FALSE(parse(line));
    }
}

TEST_CASE("lines do not depend on how the stream is cut, and an endless one is dropped") {
    const std::string stream = "one\r\n" + std::string(5000, 'x') + "\ntwo\n\nthree\rfou";
    for (const std::size_t step : {1, 3, 9000}) {
        LineSplitter splitter;
        Lines lines;
        for (std::size_t at = 0; at < stream.size(); at += step) {
            for (const std::string& line : splitter.add(stream.substr(at, step))) lines.push_back(line);
        }
        CHECK(lines == Lines{"one", "two", "three"});
    }
}

TEST_CASE("a datagram names its source, counts its lines and groups the parts of a message") {
    DatagramFramer framer(7);
    const Lines sentences{frame("CRHBT,30,A,0"), frame("CRALF,2,1,0"), frame("CRALF,2,2,0"), frame("CDDSE,1,1")};
    const Lines tags{"s:CR0007,n:1", "g:1-2-1,s:CR0007,n:2", "g:2-2-1,s:CR0007,n:3", "s:CD0007,n:1"};
    const Lines datagrams = framer.wrap(sentences);
    for (std::size_t i = 0; i < tags.size(); ++i) {
        CHECK(datagrams.at(i) ==
              std::string("UdPbC\0\\", 7) + tags[i] + checksum_suffix(tags[i]) + "\\" + sentences[i]);
    }
    CHECK_THAT(framer.wrap(Lines(997, sentences[0])).back(), test::mentions("n:1*"));
}

TEST_CASE("TAG blocks are checked, and say who is meant") {
    const auto tagged = [](const std::string& tags) {
        return std::string(datagram_header) + "\\" + tags + checksum_suffix(tags) +
               "\\$CDDSE,1,1,A,3380400790,00,45894494*1B";
    };
    const DatagramFramer framer(7);
    CHECK(framer.is_addressed(parse(tagged("s:EI0001")).value()));
    CHECK(framer.is_addressed(parse(tagged("d:CR0001,d:CR0007")).value()));
    CHECK_FALSE(framer.is_addressed(parse(tagged("d:CR0001")).value()));
    CHECK_FALSE(parse(tagged("s:EI0001").replace(10, 1, "X")));
}

}  // namespace navwatch::nmea
