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

}  // namespace
}  // namespace navwatch::test
