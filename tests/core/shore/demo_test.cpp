#include "core/shore/demo.hpp"

#include "core/receiver/receiver.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"
#include "tests/support/scene.hpp"

namespace navwatch::shore {
namespace {

TEST_CASE("the demo gives a text, the chart, a NAVTEX message and a call within its first 12 seconds") {
    std::vector<Message> messages;
    for (const DemoBand& band : demo_bands()) {
        receiver::Receiver receiver(
            {.band = {.sample_rate_hz = band.simulation.sample_rate_hz, .center_hz = band.center_hz}});
        receiver.process(test::render(band.simulation, 12));
        for (const Message& message : receiver.take_messages()) messages.push_back(message);
    }
    REQUIRE(messages.size() == 4);
    for (const Message& message : messages) CHECK(message.complete);

    const auto& text = std::get<NavdatContent>(messages[0].content).data;
    CHECK_THAT(std::string(text.begin(), text.end()), test::mentions("SIMULATED"));
    CHECK(messages[0].end_s < 3);
    CHECK(std::get<NavdatContent>(messages[1].content).data ==
          test::read_bytes(test::project_path("core/shore/demo_chart.png")));
    CHECK_THAT(std::get<NavtexContent>(messages[2].content).text, test::mentions("SIMULATED"));
    CHECK(messages[2].frequency_hz == 518'000);
    CHECK(std::get<DscContent>(messages[3].content).category == DscCategory::safety);
}

}  // namespace
}  // namespace navwatch::shore
