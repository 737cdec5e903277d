#include "core/shore/programme.hpp"

#include "core/report/dsc_names.hpp"
#include "core/shore/call.hpp"
#include "tests/core/shore/studio.hpp"

namespace navwatch::shore::studio {
namespace {

Item item_of(const Typed& service, const Typed& message, const std::string& text = "") {
    return read_item(read_service(typed(service)), typed(message), {text}, 0);
}

TEST_CASE("a fault in a programme is named by its field") {
    const std::pair<const char*, const char*> faults[] = {
        {R"("mode": "E")", "mode: \"E\" is not one of A, B, C"},
        {R"("mode": "C", "profile": "itu-2026")", "mode: profile itu-2026 has no mode C"},
        {R"("profile": "jtt", "bandwidth": 3)", "bandwidth: profile jtt has no 3 kHz"},
        {R"("station": 2048)", "station: \"2048\" is not a whole number from 0 to 2047"},
        {R"("system": "navtex", "mode": "A")", "mode: this does not apply to NAVTEX"},
        {R"("staton": 1)", "staton: there is no such field"},
        {R"("snr": 1)", "snr: this belongs on the command line"},
        {R"("start": "noon")", "start: \"noon\" is not a time"},
        {R"("slots": {})", "slots: it must be a list"},
        {R"("slots": [{"start": "24:00"}])", "slots[0].start: "},
        {R"("slots": [{"start": "00:00", "every": "7h"}])", "slots[0].every: "},
        {R"("slots": [{"start": "00:00", "every": "1h", "length": "2h"}])", "slots[0].length: "},
        {R"("messages": [7])", "messages[0]: it must be an object"},
        {R"("messages": [{}])", "messages[0].text: there is nothing to send"},
        {R"("messages": [{"text": "a"}, {"file": "absent"}])", "messages[1].file: there is no such file"},
        {R"("messages": [{"text": "a", "file": "1"}])", "messages[0].file: "},
        {R"("messages": [{"text": "a", "repeats": true}])", "messages[0].repeats: it must be a string or a number"},
        {R"("messages": [{"text": "a", "to": 2320001}])", "messages[0].to: \"2320001\" is not an MMSI"},
        {R"("messages": [{"text": "a", "area": "50N 5W"}])", "messages[0].area: "},
        {R"("messages": [{"text": "a", "not_before": "2h", "expires": "1h"}])", "messages[0].expires: "},
        {R"("messages": [{"text": "a", "number": 4}, {"text": "b", "number": 4}])", "messages[1].number: another"},
        {R"("messages": [{"file": "9000000"}])", "9000000: the file's length in bytes"},
        {R"("defaults": {"every": "soon"}, "messages": [{"text": "a"}])", "defaults.every: \"soon\" is not a duration"},
        {R"("system": "navtex", "messages": [{"text": "5 €"}])", "messages[0].text: NAVTEX has no code for"},
        {R"("system": "dsc", "messages": [{"call": "test"}])", "messages[0].to: this kind of call needs it"},
        {R"("system": "dsc", "messages": [{"priority": "distress"}])", "messages[0].priority: "},
        {R"("system": "dsc", "messages": [{"text": "120 200"}])", "messages[0].text: \"200\" is not a DSC symbol"},
        {"\n\n\"mode\": ", "it is not valid JSON at line 3"},
        {R"("station": 1e999)", "it holds a number that is too large"},
        {R"("a": [[[[[[[[[[[[]]]]]]]]]]]])", "its JSON is nested too deeply"},
    };
    for (const auto& fault : faults) {
        CHECK_THROWS_WITH(make_multiplexer(programme(fault.first), 0), test::mentions(fault.second));
    }
    CHECK_THROWS_WITH(parse_programme("{}", {}), test::mentions("version: a programme says"));
    CHECK_THROWS_WITH(parse_programme(R"({"version": 2})", {}), test::mentions("needs a newer Navwatch"));
}

TEST_CASE("a programme may be saved as UTF-16, with comments") {
    std::string utf16 = "\xFF\xFE";
    for (const char c : std::string("{\"version\": 1, // Ours\r\n\"messages\": [{\"text\": [\"a\", \"b\"]}]}"))
        utf16 += {c, '\0'};
    CHECK(parse_programme(utf16, {}).messages.at(0).content.bytes == "a\nb");
}

TEST_CASE("a NAVDAT recipient is told from its form") {
    const auto to = [](const Typed& message) { return item_of({}, message, "x").to; };
    CHECK(to({}).audience == NavdatAudience::all_ships);
    CHECK(to({{"to", "235012345"}}) == NavdatAddress{NavdatAudience::ship, "235012345"});
    CHECK(to({{"to", "023501234"}}) == NavdatAddress{NavdatAudience::group, "023501234"});

    const std::string box = "Z07 +500000-0080000+500000-0050000+483000-0050000+483000-0080000";
    CHECK(to({{"area", "48 30N 008 00W; 50 00N 005 00W"}, {"zone", "7"}}).text == box);
    CHECK(to({{"area", box}}).text == box);
    // Anticlockwise from the south, across the date line: sent clockwise from the north.
    CHECK(to({{"area", "12 00S 179 00E; 11 00S 179 00W; 10 00S 179 00E; 11 00S 178 00E"}}).text ==
          "Z01 -100000+1790000-110000-1790000-120000+1790000-110000+1780000");
}

TEST_CASE("a NAVTEX text that was saved with its frame keeps its identifier") {
    const Item item = item_of({{"system", "navtex"}}, {}, "\xEF\xBB\xBFZCZC EA39\r\nGALE\r\nNNNN\r\n");
    CHECK(identifier(System::navtex, item) == "EA39");
    CHECK(item.content->bytes == "GALE");
    CHECK(identifier(System::navtex, item_of({{"system", "navtex"}, {"station", "k"}},
                                             {{"subject", "b"}, {"number", "0"}}, "A")) == "KB00");
}

TEST_CASE("every kind of DSC call reads back as that kind, with the fields that are offered for it") {
    const Typed samples{{"from", "002320001"},          {"to", "235012345"},
                        {"in_distress", "227006760"},   {"nature", "sinking"},
                        {"priority", "urgency"},        {"position", "50 27.5N 003 31W"},
                        {"position_time", "08:29"},     {"working", "2182k"},
                        {"communication", "fec-telex"}, {"area", "50 30N 008 00W; 48 30N 005 30W"}};
    const char* const kinds[] = {"call",
                                 "call",
                                 "call",
                                 "call",
                                 "acknowledgement",
                                 "unable to comply",
                                 "test call",
                                 "test acknowledgement",
                                 "position request",
                                 "position report",
                                 "polling call",
                                 "polling acknowledgement",
                                 "distress alert",
                                 "distress acknowledgement",
                                 "distress cancellation",
                                 "distress relay",
                                 "distress relay acknowledgement"};
    for (const auto& [word, kind] : call_choices()) {
        Typed message;
        for (const std::string_view name : fields_of_call(kind)) message.insert(*samples.find(std::string(name)));
        const Item item = item_of({{"system", "dsc"}}, message, word);
        const DscContent call = parse_dsc(item.call.symbols, true);
        INFO(word);
        CHECK(report::name_of(call.kind) == kinds[static_cast<std::size_t>(kind)]);
        CHECK(call.from == "002320001");
        CHECK((call.to == "235012345") == message.contains("to"));
        CHECK((call.nature == DscNature::sinking) == message.contains("nature"));
        CHECK((item.priority == NavdatPriority::distress) == message.contains("nature"));
        CHECK(item.call.expansion.empty() == !message.contains("position"));
        if (message.contains("working")) CHECK(call.transmit_channel.value().value == 2'182'000);
        if (message.contains("area")) CHECK(report::name_of(call.area.value()) == "51°N to 48°N, 008°W to 005°W");
    }
}

}  // namespace
}  // namespace navwatch::shore::studio
