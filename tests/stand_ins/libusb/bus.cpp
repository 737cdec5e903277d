#include "tests/stand_ins/libusb/bus.hpp"

#include <fstream>
#include <map>
#include <set>
#include <utility>

namespace navwatch::stand_in {

PluggedRadio::PluggedRadio(std::filesystem::path description) : file(std::move(description)) {
    std::string model;
    std::string serial;
    std::ifstream(file) >> model >> serial >> fault;
    const auto become = [&](std::uint16_t vendor_id, std::uint16_t product_id, std::unique_ptr<Firmware> firmware) {
        vendor = vendor_id;
        product = product_id;
        firmware_ = std::move(firmware);
    };
    if (model == "hf+") {
        become(0x03EB, 0x800C, make_airspy_hf());
        strings = {"www.airspy.com", "AIRSPY HF+", "AIRSPYHF SN:" + serial};
    } else if (model == "r2") {
        become(0x1D50, 0x60A1, make_airspy_r2());
        strings = {"www.airspy.com", "AIRSPY", "AIRSPY SN:" + serial};
    } else if (model == "v4") {
        become(0x0BDA, 0x2838, make_rtl_sdr(RtlTuner::r828d));
        strings = {"RTLSDRBlog", "Blog V4", serial};
    } else {
        become(0x0BDA, model == "v3" ? 0x2838 : 0x8153, make_rtl_sdr(RtlTuner::r820t));  // Else a network adapter.
        strings = {"Realtek", "RTL2838UHIDIR", serial};
    }
}

bool PluggedRadio::control(const ControlRequest& request) {
    const std::lock_guard lock(mutex_);
    const bool taken = firmware_->control(request);
    if (std::string report = firmware_->report(); report != report_) {
        report_ = std::move(report);
        const std::filesystem::path path = stage() / "reports" / file.filename();
        std::filesystem::create_directories(path.parent_path());
        std::ofstream(path.string() + ".new") << report_;
        std::filesystem::rename(path.string() + ".new", path);
    }
    return taken;
}

double PluggedRadio::seconds_for(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    return static_cast<double>(bytes) / firmware_->bytes_per_s();
}

void PluggedRadio::stream(std::span<std::uint8_t> out) {
    const std::lock_guard lock(mutex_);
    if (!aerial_) aerial_ = std::make_unique<Aerial>();
    firmware_->stream(*aerial_, out);
}

std::vector<PluggedRadio*> plugged_radios() {
    static std::mutex mutex;
    static auto& ever_seen =
        *new std::map<std::filesystem::path, PluggedRadio>;  // The libraries' threads may outlive main.

    std::error_code no_bus;
    const std::set<std::filesystem::path> files(std::filesystem::directory_iterator(stage() / "usb", no_bus), {});
    const std::lock_guard lock(mutex);
    std::vector<PluggedRadio*> radios;
    radios.reserve(files.size());
    for (const std::filesystem::path& file : files) radios.push_back(&ever_seen.try_emplace(file, file).first->second);
    return radios;
}

}  // namespace navwatch::stand_in
