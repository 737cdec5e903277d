#include "bridge/radio/usb_pool.hpp"

#include <algorithm>

#include "tests/support/catch.hpp"

namespace navwatch::bridge {
namespace {

struct FakeBus {
    void plug(int address, const std::string& serial, UsbFault fault = UsbFault::none) {
        radios.push_back({.location = {1, address}, .serial = serial, .fault = fault});
    }

    std::vector<UsbRadio> radios;
    UsbPool pool{[this](std::span<const UsbLocation> left_alone) {
        std::vector<UsbRadio> listed = radios;
        std::erase_if(listed, [&](const UsbRadio& r) {
            return std::count(left_alone.begin(), left_alone.end(), r.location) > 0;
        });
        return listed;
    }};
};

}  // namespace

TEST_CASE_METHOD(FakeBus, "Dongles with one serial number go to sources in order, whichever asks first") {
    plug(4, "00000001");
    plug(5, "00000001");
    const auto first = pool.enrol(Driver::rtl_sdr, "00000001");
    CHECK(pool.unclaimed().size() == 1);
    const auto second = pool.enrol(Driver::rtl_sdr, "00000001");
    const auto third = pool.enrol(Driver::rtl_sdr, "");

    UsbPool::Lease lease = pool.take(*second);
    CHECK(lease->location.address == 5);
    CHECK(pool.take(*first)->location.address == 4);
    CHECK_THROWS_WITH(pool.take(*third), test::mentions("No free RTL-SDR is attached"));

    lease.reset();
    radios.pop_back();
    plug(6, "00000001");
    CHECK(pool.unclaimed().empty());
    CHECK(pool.take(*second)->location.address == 6);
}

TEST_CASE_METHOD(FakeBus, "A source for any dongle leaves alone one that another names, and one that is busy") {
    plug(4, "AIS", UsbFault::in_use);
    plug(5, "MF");
    plug(6, "HF");
    const auto any = pool.enrol(Driver::rtl_sdr, "");
    const auto named = pool.enrol(Driver::rtl_sdr, "MF");
    CHECK(pool.take(*any)->serial == "HF");
    CHECK_THROWS_WITH(pool.take(*pool.enrol(Driver::rtl_sdr, "AIS")), test::mentions("in use by another program"));
    CHECK_THROWS_WITH(pool.take(*pool.enrol(Driver::airspy, "")), test::mentions("No free Airspy"));
}

TEST_CASE_METHOD(FakeBus, "A dongle that may not be opened gets the cure, though its serial number is unknown") {
    plug(4, "", UsbFault::no_permission);
    CHECK_THROWS_WITH(pool.take(*pool.enrol(Driver::rtl_sdr, "MF")), test::mentions("udev"));
}

TEST_CASE_METHOD(FakeBus, "The library gets one try at a dongle that the DVB driver holds") {
    plug(4, "1", UsbFault::kernel_driver);
    const auto request = pool.enrol(Driver::rtl_sdr, "");
    CHECK_NOTHROW(pool.take(*request));
    for (int i = 0; i < 2; ++i) CHECK_THROWS_WITH(pool.take(*request), test::mentions("dvb_usb_rtl28xxu"));
    radios.front().fault = UsbFault::none;
    CHECK_NOTHROW(pool.take(*request));
}

}  // namespace navwatch::bridge
