#include <filesystem>
#include <map>

#include "tests/core/geo/summaries.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

// The expected shapes are model-labelled.
namespace navwatch::geo {
namespace {

std::vector<std::string> received_messages(const std::string& file) {
    const std::string log = test::read_text(test::shared_path("messages/" + file));
    std::vector<std::string> messages;
    for (std::size_t at = 0, end = 0; (end = log.find("NNNN", at)) != std::string::npos; at = end + 4) {
        messages.push_back(log.substr(at, end - at));
    }
    return messages;
}

}  // namespace

TEST_CASE("Messages received in the Baltic give their shapes", "[shared]") {
    const std::map<std::string, std::string> ids_by_kinds{
        {"", "IA69 IA74 JA80 JA95 JE77 JE78 JE79 PA32 PA42 PA74 LA01 LA02 LA96 LE01 LE02 LE93 LE94 LE99"},
        {"P",
         "FA23 FA50 JA30 JA59 JA60 JA63 JA64 JA65 JA73 JA75 JA79 JA93 PA11 SA82 LA67 LA75 LA81 LA82 LA92 LA93 LA94 "
         "LA98 LA99"},
        {"P P", "JA22 LA78 LA83"},
        {"P P P P", "FA69 PA41"},
        {"P P P P P P P P", "JA39"},
        {"P C0.27", "JA74"},
        {"L2", "JA35 PA30 LA84"},
        {"A4", "JA55 JA62 JA70"},
        {"A5", "FA67 JA56"},
        {"A7", "JA53 JA54"}};
    std::map<std::string, std::string> texts;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(test::shared_path("messages/navtex-baltic"))) {
        if (entry.is_regular_file()) texts[entry.path().stem().string()] = test::read_text(entry.path().string());
    }
    REQUIRE(texts.size() == 58);
    for (const auto& [id, text] : texts) {
        const std::string kinds = kinds_in(text);
        CAPTURE(id, kinds);
        REQUIRE(ids_by_kinds.contains(kinds));
        CHECK_THAT(ids_by_kinds.at(kinds), test::mentions(id));
    }
    CHECK(positions_in(texts["JA65"]) == "55°43.52′N 021°03.58′E");
    CHECK(positions_in(texts["LA81"]) == "54°52.56′N 014°00.48′E");
    CHECK(positions_in(texts["PA30"]) == "52°13.00′N 003°30.00′E; 52°04.00′N 003°31.00′E");
}

TEST_CASE("Messages received from the Pacific give their shapes", "[shared]") {
    const auto messages = received_messages("navtex-pacific-log.txt");
    std::vector<std::string> kinds(messages.size());
    std::transform(messages.begin(), messages.end(), kinds.begin(), kinds_in);
    REQUIRE(kinds.size() == 17);
    kinds.erase(kinds.begin() + 2);
    CHECK(kinds == std::vector<std::string>{"", "", "A4 A4 C3.5", "C5", "A4", "A9", "P", "A4 C15", "A4 C10", "A4", "",
                                            "P", "", "", "", ""});
    CHECK(positions_in(messages[10]).starts_with("27°55.25′N 144°57.80′E; "));
    CHECK(positions_in(messages[12]) == "02°52.00′S 048°37.00′E");

    const std::vector<Shape> forecast = find_shapes(messages[2]);
    const auto has = [&](const Shape& shape) { return std::count(forecast.begin(), forecast.end(), shape) > 0; };
    CHECK(has({Shape::Kind::point, {{55, -134}}}));
    CHECK(has({Shape::Kind::area, {{39, -180}, {39, -171}, {44, -171}, {44, -180}}}));
    CHECK(has({Shape::Kind::line, {{58, 177}, {50, -176}, {32, 171}}}));
    CHECK(has({Shape::Kind::line, {{30, -137}, {47, -124}, {50, -127}}}));
    CHECK(has({Shape::Kind::line, {{16, -94.5}, {14.5, -95}, {13.5, -95.5}}}));
}

TEST_CASE("Messages in Chinese telegraph code give their shapes", "[shared]") {
    const auto messages = received_messages("navtex-chinese-code.txt");
    std::string kinds;
    for (const std::string& message : messages) kinds += kinds_in(message) + "|";
    CHECK(kinds == "P P P|L2|P P P P P|L2|||||||A4|P C0.108|A4|");
    CHECK(positions_in(messages[2]).ends_with("20°15.30′N 111°01.90′E"));
}

}  // namespace navwatch::geo
