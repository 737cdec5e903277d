#include "core/shore/channel_monitor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/message/units.hpp"

namespace navwatch::shore {
namespace {

std::size_t monitor_fft_size(double sample_rate_hz) {
    constexpr double widest_bin_hz = 32;
    std::size_t size = 16;
    while (sample_rate_hz / static_cast<double>(size) > widest_bin_hz) size *= 2;
    return size;
}

}  // namespace

ChannelMonitor::ChannelMonitor(const Config& config)
    : config_(config),
      size_(monitor_fft_size(config.band.sample_rate_hz)),
      blanker_({config.band.sample_rate_hz}),
      periodogram_(size_, size_ / 2) {
    constexpr double guard_hz = 100;
    constexpr double beside_hz = 800;
    constexpr std::size_t fewest_beside = 12;
    const receiver::Band& band = config.band;
    const double channel_hz = band.offset_of(config.frequency_hz);
    const double half_hz = config.bandwidth_hz / 2;
    if (!band.holds(channel_hz - half_hz) || !band.holds(channel_hz + half_hz)) {
        throw std::invalid_argument(fmt::format("it covers {} to {}, which does not hold the channel on {}",
                                                format_frequency(band.frequency_at(band.lowest_offset_hz())),
                                                format_frequency(band.frequency_at(band.highest_offset_hz())),
                                                format_frequency(config.frequency_hz)));
    }
    const double bin_hz = band.sample_rate_hz / static_cast<double>(size_);
    for (std::size_t bin = 0; bin < size_; ++bin) {
        const double offset_hz = static_cast<double>(bin) * bin_hz - band.sample_rate_hz / 2;
        // Radios have a spike at their centre, and roll off at their edges.
        if (std::abs(offset_hz) < 1.5 * bin_hz || !band.holds(offset_hz)) continue;
        const double beyond_hz = std::abs(offset_hz - channel_hz) - half_hz;
        if (beyond_hz <= 0) inside_.push_back(bin);
        if (beyond_hz > guard_hz && beyond_hz < beside_hz && band.holds(offset_hz / 0.9)) beside_.push_back(bin);
    }
    if (!config.busy_above_dbfs && beside_.size() < fewest_beside) {
        throw std::invalid_argument("it holds no noise beside the channel to compare with: give a threshold");
    }
}

void ChannelMonitor::process(std::span<const dsp::Sample> samples) {
    blanked_.clear();
    blanker_.process(samples, blanked_);
    periodogram_.process(blanked_);
}

Occupancy ChannelMonitor::take() {
    // Both lie beyond six standard deviations of a second's noise.
    constexpr double filled_db = 1.8;
    constexpr double carrier_db = 5;
    constexpr double hann_bandwidth_bins = 1.5;
    if (periodogram_.frames() == 0) return Occupancy::unknown;
    const std::vector<float> spectrum = periodogram_.take();
    double sum = 0;
    double peak = 0;
    for (const std::size_t bin : inside_) {
        sum += spectrum[bin];
        peak = std::max<double>(peak, spectrum[bin]);
    }
    if (config_.busy_above_dbfs) {
        const double sides = config_.band.kind == receiver::SampleKind::real ? 2 : 1;
        return dsp::to_db(sides * sum / hann_bandwidth_bins) > *config_.busy_above_dbfs ? Occupancy::busy
                                                                                        : Occupancy::free;
    }
    std::vector<float> noise;
    noise.reserve(beside_.size());
    for (const std::size_t bin : beside_) noise.push_back(spectrum[bin]);
    const auto middle = noise.begin() + static_cast<std::ptrdiff_t>(noise.size() / 2);
    std::nth_element(noise.begin(), middle, noise.end());
    const double mean = sum / static_cast<double>(inside_.size());
    const bool busy = mean > *middle * dsp::from_db(filled_db) || peak > *middle * dsp::from_db(carrier_db);
    return busy ? Occupancy::busy : Occupancy::free;
}

}  // namespace navwatch::shore
