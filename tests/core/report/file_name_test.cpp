#include "core/report/file_name.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::test {
namespace {

TEST_CASE("a saved message's name keeps its labels") {
    Message message{.content = NavtexContent{.id = "EA01"}, .complete = true};
    CHECK(report::file_name(message) == "navtex-EA01.txt");
    message.complete = false;
    message.origin = Origin::simulated;
    CHECK(report::file_name(message, 2) == "navtex-EA01_2.simulated.incomplete.txt");
}

TEST_CASE("nothing received can choose a saved message's folder or kind") {
    CHECK(report::file_name({.content = NavtexContent{.id = "../a"}, .complete = true}) == "navtex-xxxx.txt");
    CHECK(report::file_name({.content = DscContent{.from = "0023*0001"}, .complete = true}) == "dsc-xxxxxxxxx.txt");
    CHECK(report::file_name({.content = NavdatContent{.media_type = "text/html"}, .complete = true}) ==
          "navdat-xx-xxxx-xx-xxx.bin");
}

TEST_CASE("a received file name adds only harmless words to the saved one") {
    const auto saved = [](const std::string& name) {
        const NavdatContent content{.media_type = "image/png", .head = NavdatHead{.name = name}};
        return report::file_name({.content = content, .complete = true}).substr(21);
    };
    CHECK(saved("Ice chart 7.png") == "-Ice-chart-7.png");
    CHECK(saved("../../.ssh/id_rsa") == "-id-rsa.png");
    CHECK(saved("C:\\a\\run.simulated.exe") == "-run-simulated.png");
    CHECK(saved("海图.png") == ".png");
    CHECK(saved("..") == ".png");
    CHECK(saved(std::string(300, 'a')).size() == 45);
}

}  // namespace
}  // namespace navwatch::test
