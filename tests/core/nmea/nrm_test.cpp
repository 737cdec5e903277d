#include "core/nmea/nrm.hpp"

#include "tests/core/nmea/lines.hpp"

namespace navwatch::nmea {

TEST_CASE("NRM sets one mask, but cannot reject the protected subjects") {
    const NrmAnswer answer = answer_nrm(sentence_of("INNRM,2,1,00001E1F,00000020,C"), {});
    watch::NavtexMasks expected{};
    expected[0][1] = {.stations = 0x1E1F, .subjects = 0x82B};
    CHECK(answer.masks == expected);
    CHECK(bodies(answer.reply) == Lines{"CRNRM,2,1,00001E1F,0000082B,R"});

    const NrmAnswer unchanged = answer_nrm(sentence_of("INNRM,2,1,,,C"), expected);
    CHECK_FALSE(unchanged.masks);
    CHECK(unchanged.reply == answer.reply);
}

TEST_CASE("a query is answered with all nine masks") {
    const Lines reports = bodies(answer_nrm(sentence_of("INCRQ,NRM"), {}).reply);
    REQUIRE(reports.size() == 9);
    CHECK(reports.back() == "CRNRM,3,3,03FFFFFF,03FFFFFF,R");
}

TEST_CASE("a request for stored messages picks just its letters") {
    const NrmAnswer answer = answer_nrm(sentence_of("INNRM,0,2,00000010,00000002,C"), {});
    CHECK_FALSE(answer.masks);
    CHECK(answer.request.value().frequency_hz == 518e3);
    CHECK(answer.request->wants("EB01"));
    for (const char* id : {"EA01", "FB00", ""}) CHECK_FALSE(answer.request->wants(id));
    CHECK(StoredRequest{}.wants(""));
}

TEST_CASE("a report is no command") {
    CHECK(is_nrm_request(sentence_of("INNRM,1,2,00000001,00000001")));
    for (const char* body :
         {"CRNRM,1,2,00000001,00000001", "INNRM,1,2,00000001,00000001,R", "INGPQ,NRM", "INCRQ,RMC"}) {
        CHECK_FALSE(is_nrm_request(sentence_of(body)));
    }
}

TEST_CASE("a bad command changes nothing, and is told why") {
    const auto [body, field] =
        GENERATE(table<std::string, std::string>({{"INNRM,4,1,,,C", "FUNCTION CODE"},
                                                  {"INNRM,1,0,,,C", "FREQUENCY INDEX"},
                                                  {"INNRM,1,4,,,C", "FREQUENCY INDEX"},
                                                  {"INNRM,1,1,1F,,C", "STATION MASK"},
                                                  {"INNRM,1,1,00000001,0000000G,C", "SUBJECT MASK"}}));
    const NrmAnswer answer = answer_nrm(sentence_of(body), {});
    CHECK_FALSE(answer.masks);
    CHECK(bodies(answer.reply) == Lines{"CRNAK,IN,NRM,,11,BAD " + field});
}

}  // namespace navwatch::nmea
