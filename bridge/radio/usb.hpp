#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bridge/radio/options.hpp"

namespace navwatch::bridge {

/// Tells one attached device from another, which serial numbers do not. It changes when a device is plugged in again.
struct UsbLocation {
    int bus = 0;
    int address = 0;
    int twin = 0;  ///< Counts the radios before it with the same bus and address, where a system gives none.

    bool operator==(const UsbLocation&) const = default;
};

/// From the most hopeful to the least.
enum class UsbFault { none, kernel_driver, in_use, old_library, no_permission, not_responding };

struct UsbRadio {
    Driver driver = Driver::rtl_sdr;
    tuning::Model model = tuning::Model::rtl_sdr;
    UsbLocation location;
    unsigned index = 0;  ///< Among its driver's devices.
    std::string usb_id;  ///< "0bda:2838"

    // Printable ASCII; empty where the device could not be asked.
    std::string manufacturer;
    std::string product;
    std::string serial;

    UsbFault fault = UsbFault::none;

    [[nodiscard]] std::string name() const;  ///< "RTL-SDR 00000001"
};

/// The radios on USB, each opened for a moment to see whether it can be had. Those at `left_alone` are left out.
/// None where the system has no USB.
std::vector<UsbRadio> list_usb_radios(std::span<const UsbLocation> left_alone = {});

struct Diagnosis {
    std::string_view code;  ///< "in_use"
    std::string problem;    ///< A sentence, as is the cure.
    std::string cure;

    [[nodiscard]] std::string sentences() const { return problem + " " + cure; }
};

Diagnosis diagnose(const UsbRadio& radio);

/// For a radio that its library could not open, though it seemed worth a try.
Diagnosis diagnose_failed_open(UsbRadio radio);

inline constexpr std::string_view unplugged = "It has been unplugged, or has failed. Plug it in again.";

}  // namespace navwatch::bridge
