#include "bridge/radio/radio_source.hpp"

#include "tests/bridge/radio/fake_device.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::bridge {
namespace {

Tuning next_tuning(Source& source) {
    for (int reads = 0; reads < 200; ++reads) {
        if (const std::optional<Tuning> tuning = source.read().tuning) return *tuning;
    }
    throw std::runtime_error("no tuning came: " + source.status().detail);
}

RadioSource::Config fake_radio(test::Circumstances& device) {
    const auto open = [&device](const std::stop_token& /*stop*/) {
        if (device.unplugged) throw DeviceError("It is not there.");
        return std::make_unique<test::FakeDevice>(device);
    };
    return {.name = "unopened", .open = open, .expected = tuning::Hardware{}};
}

}  // namespace

TEST_CASE("A source reports its loss, and comes back as the user left it") {
    SharedPlan shared{tuning::Plan(tuning::list_wishes())};
    test::Circumstances device;
    RadioSource source(shared, fake_radio(device));
    CHECK(source.status().state == SourceState::starting);
    CHECK(next_tuning(source).channels.size() == 3);
    CHECK(source.status().state == SourceState::running);

    source.control({{"frequency_hz", 8414500}, {"ppm", 5}});
    CHECK(next_tuning(source).channels.empty());

    device.unplugged = true;
    CHECK(source.read().interrupted);
    CHECK(source.status().state == SourceState::lost);
    CHECK(source.status().detail == "It is gone.");

    device = {};
    CHECK(next_tuning(source).band.center_hz.value() == Approx(8414500).margin(30e3));
    CHECK(device.setup.whole_ppm == 5);
    CHECK(source.status().radio["automatic"] == false);
}

TEST_CASE("A tune command that cannot be done changes nothing") {
    SharedPlan shared{tuning::Plan(tuning::list_wishes())};
    test::Circumstances device;
    RadioSource source(shared, fake_radio(device));
    next_tuning(source);
    const report::Json before = source.status().radio;
    CHECK_THROWS_WITH(source.control({{"bias_tee", true}, {"frequency_hz", 5e9}}), test::mentions("cannot reach"));
    CHECK(source.status().radio == before);
}

TEST_CASE("A source waits for those before it to have tried") {
    SharedPlan shared{tuning::Plan(tuning::list_wishes())};
    test::Circumstances absent{.unplugged = true};
    test::Circumstances present;
    RadioSource first(shared, fake_radio(absent));
    RadioSource second(shared, fake_radio(present));
    for (int i = 0; i < 3; ++i) second.read();
    CHECK(present.setup.center_hz == 0);

    while (first.status().state == SourceState::starting) CHECK_FALSE(first.read().interrupted);
    CHECK(first.status().detail == "It is not there.");
    CHECK(next_tuning(second).channels.front().frequency_hz == 4226e3);
}

}  // namespace navwatch::bridge
