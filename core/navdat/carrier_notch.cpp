#include "core/navdat/carrier_notch.hpp"

#include <algorithm>

#include "core/navdat/statistics.hpp"

namespace navwatch::navdat {
namespace {

constexpr std::size_t notch_size = 2 * CarrierNotch::hop;
constexpr std::size_t floor_bins = 64;
/// Above the median nearby. The pilots make lines too, which stay below this.
constexpr double carrier_ratio = 40;
constexpr double carrier_skirt_ratio = 3;

}  // namespace

CarrierNotch::CarrierNotch()
    : forward_(notch_size),
      inverse_(notch_size, dsp::Fft::Direction::inverse),
      window_(notch_size),
      input_(hop),
      cleaned_(hop),
      segment_(notch_size),
      spectrum_(notch_size) {
    // Hann windows at half overlap add up to 1.
    for (std::size_t i = 0; i < notch_size; ++i) {
        window_[i] = (1 - dsp::phasor(static_cast<double>(i) / notch_size).real()) / (2 * notch_size);
    }
}

bool CarrierNotch::keep_only_carriers() {
    std::vector<double> power(notch_size);
    std::transform(spectrum_.begin(), spectrum_.end(), power.begin(), exact_power);
    std::vector<double> floors;
    for (std::size_t from = 0; from < notch_size; from += floor_bins) {
        floors.push_back(median(std::vector(&power[from], &power[from] + floor_bins)));
    }
    // The highest of three, so that the edge of a signal does not stand out.
    const auto floor_at = [&](std::size_t bin) {
        const std::size_t block = bin / floor_bins + floors.size();
        return std::max(
            {floors[(block - 1) % floors.size()], floors[block % floors.size()], floors[(block + 1) % floors.size()]});
    };

    std::vector<dsp::Sample> carriers;
    for (std::size_t peak = 0; peak < notch_size; ++peak) {
        if (power[peak] <= carrier_ratio * floors[peak / floor_bins]) continue;
        const double floor = floor_at(peak);
        if (power[peak] <= carrier_ratio * floor) continue;
        carriers.resize(notch_size);
        for (const std::size_t step : {std::size_t{1}, notch_size - 1}) {
            for (std::size_t i = 0, bin = peak; i < floor_bins && power[bin] > carrier_skirt_ratio * floor; ++i) {
                carriers[bin] = spectrum_[bin];
                bin = (bin + step) % notch_size;
            }
        }
    }
    if (carriers.empty()) return false;
    spectrum_ = std::move(carriers);
    return true;
}

void CarrierNotch::advance(std::vector<dsp::Sample>& out) {
    for (std::size_t i = 0; i < notch_size; ++i) segment_[i] = input_[i] * window_[i];
    forward_.transform(segment_, spectrum_);
    if (keep_only_carriers()) {
        inverse_.transform(spectrum_, segment_);
        // A zero marks a sample that is missing.
        for (std::size_t i = 0; i < notch_size; ++i) cleaned_[i] -= input_[i] == dsp::Sample{} ? 0 : segment_[i];
    }
    if (started_) out.insert(out.end(), cleaned_.begin(), cleaned_.begin() + hop);
    started_ = true;
    input_.erase(input_.begin(), input_.begin() + hop);
    cleaned_.erase(cleaned_.begin(), cleaned_.begin() + hop);
}

void CarrierNotch::process(std::span<const dsp::Sample> in, std::vector<dsp::Sample>& out) {
    while (!in.empty()) {
        const auto part = in.first(std::min(in.size(), notch_size - input_.size()));
        input_.insert(input_.end(), part.begin(), part.end());
        cleaned_.insert(cleaned_.end(), part.begin(), part.end());
        in = in.subspan(part.size());
        if (input_.size() == notch_size) advance(out);
    }
}

}  // namespace navwatch::navdat
