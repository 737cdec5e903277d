#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "tests/stand_ins/libusb/firmware.hpp"

namespace navwatch::stand_in {

/// The radio that the file stage()/usb/ADDRESS describes as "MODEL SERIAL [FAULT]". Deleting the file unplugs it.
class PluggedRadio {
public:
    explicit PluggedRadio(std::filesystem::path description);

    [[nodiscard]] bool attached() const { return std::filesystem::exists(file); }

    /// Also writes the firmware's report to stage()/reports/ADDRESS.
    bool control(const ControlRequest& request);

    [[nodiscard]] double seconds_for(std::size_t bytes);
    void stream(std::span<std::uint8_t> out);

    std::filesystem::path file;
    std::uint16_t vendor = 0;
    std::uint16_t product = 0;
    std::array<std::string, 3> strings;  ///< Manufacturer, product and serial number.
    std::string fault;

private:
    std::mutex mutex_;
    std::unique_ptr<Firmware> firmware_;
    std::unique_ptr<Aerial> aerial_;
    std::string report_;
};

/// By address. A radio keeps its state, and its place in memory, for as long as the program runs.
std::vector<PluggedRadio*> plugged_radios();

}  // namespace navwatch::stand_in
