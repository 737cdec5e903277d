#include "core/tuning/settings.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace navwatch::tuning {
namespace {

void require_between(double value, double low, double high, std::string_view what, std::string_view unit) {
    if (value >= low && value <= high) return;
    throw std::invalid_argument(fmt::format("{} must be from {} to {} {}", what, low, high, unit));
}

}  // namespace

void check(const Settings& settings) {
    if (settings.gain_db) require_between(*settings.gain_db, 0, highest_gain_db, "the gain", "dB");
    require_between(settings.ppm, -largest_ppm, largest_ppm, "the frequency correction", "ppm");
    if (settings.upconverter_hz != 0) {
        require_between(settings.upconverter_hz / 1e6, 24, 1000, "an upconverter's shift", "MHz");
    }
    if (settings.sample_rate_hz) require_between(*settings.sample_rate_hz / 1e6, 0.1, 10, "the sample rate", "MS/s");
}

std::string_view to_string(DirectSampling mode) {
    constexpr std::string_view names[] = {"auto", "off", "i", "q"};
    return names[static_cast<int>(mode)];
}

}  // namespace navwatch::tuning
