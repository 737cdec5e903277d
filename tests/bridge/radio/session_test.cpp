#include "bridge/radio/session.hpp"

#include "tests/bridge/radio/fake_device.hpp"
#include "tests/core/tuning/radios.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::bridge {
namespace {

struct SessionBench {
    /// Reads for so long, and requires every sample to be of the band last announced.
    void run(double seconds) {
        for (const double end_s = now.steady_s + seconds; now.steady_s < end_s;
             now.steady_s += test::FakeDevice::block_s) {
            const Delivery delivery = session.read(duty, settings, now);
            if (delivery.tuning) tunings.push_back(*delivery.tuning);
            interruptions += delivery.interrupted;
            lost += delivery.lost_samples;
            if (delivery.samples.empty()) continue;
            REQUIRE(delivery.samples.front().real() == static_cast<float>(tunings.back().band.center_hz.value()));
        }
    }

    test::Circumstances device;
    Session session{std::make_unique<test::FakeDevice>(device), {}};
    tuning::Duty duty{tuning::Task::watch, test::mf_channels};
    tuning::Settings settings;
    Moment now;

    std::vector<Tuning> tunings;
    int interruptions = 0;
    std::uint64_t lost = 0;
};

const tuning::Duty hf_duty{tuning::Task::watch, {{System::navdat, 4226e3}}};

}  // namespace

TEST_CASE_METHOD(SessionBench, "Samples taken before a retune are not given as the new band's") {
    run(2);
    SECTION("while the device holds no more than it knows of") {}
    SECTION("while a slow link has let two seconds pile up") {
        now.steady_s += 2;
        device.blocks_on_the_way += 40;
        run(0.1);
    }
    duty = hf_duty;
    run(4);
    REQUIRE(tunings.size() == 2);
    CHECK(tunings[0].channels.size() == 3);
    CHECK(tunings[1].channels.front().frequency_hz == 4226e3);
}

TEST_CASE_METHOD(SessionBench, "A change of settings does not break the stream") {
    run(1);
    settings = {.ppm = 12, .bias_tee = true};
    run(1);
    CHECK(device.setup.whole_ppm == 12);
    CHECK(device.setup.bias_tee);
    CHECK(tunings.size() == 1);
}

TEST_CASE_METHOD(SessionBench, "An overrun is counted, and reported for a while") {
    run(1);
    device.lost_samples = 500;
    run(1);
    CHECK(lost == 500);
    CHECK_THAT(session.remarks(now).front(), test::mentions("Overrun"));
    run(61);
    CHECK_THAT(session.remarks(now).front(), !test::mentions("Overrun"));
}

TEST_CASE_METHOD(SessionBench, "A pause is waited out, but a stall is a loss") {
    run(1);
    device.stalled = true;
    run(2);
    device.stalled = false;
    run(0.1);
    device.stalled = true;
    run(2);
    CHECK_THROWS_WITH(run(2), test::mentions("stalled"));
}

TEST_CASE_METHOD(SessionBench, "A radio that becomes spare ends its stream") {
    run(1);
    duty = {};
    run(1);
    CHECK(interruptions == 1);
    CHECK(tunings.size() == 1);
    CHECK_THAT(session.remarks(now).front(), test::mentions("spare"));
}

TEST_CASE_METHOD(SessionBench, "A scan announces each frequency, and stops only for what is heard on it") {
    duty = {tuning::Task::scan, {{System::navdat, 6337.5e3}, {System::navdat, 8443e3}, {System::navdat, 12663.5e3}}};
    const ChannelStatus heard{
        .system = System::navdat, .frequency_hz = 12663.5e3, .decoder = {ChannelState::receiving}};
    for (int tenth = 0; tenth < 200; ++tenth) {
        run(0.1);
        session.observe({&heard, 1});
    }
    REQUIRE(tunings.size() == 3);
    CHECK(tunings[1].channels.front().frequency_hz == 8443e3);
    CHECK(session.scan_stop_hz() == 12663.5e3);
}

}  // namespace navwatch::bridge
