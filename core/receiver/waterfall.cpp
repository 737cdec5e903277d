#include "core/receiver/waterfall.hpp"

#include <algorithm>
#include <utility>

namespace navwatch::receiver {
namespace {

constexpr std::size_t frame_size = 1024;
constexpr double frames_per_row = 8;
constexpr std::size_t max_waiting_rows = 512;

}  // namespace

Waterfall::Waterfall(const Band& band, double rows_per_s)
    : band_(band),
      samples_per_row_(band.sample_rate_hz / rows_per_s),
      periodogram_(frame_size,
                   static_cast<std::size_t>(std::clamp(samples_per_row_ / frames_per_row, frame_size / 4.0, 1e9))),
      next_row_(samples_per_row_) {}

void Waterfall::process(std::span<const dsp::Sample> block) {
    periodogram_.process(block);
    samples_ += block.size();
    const auto now = static_cast<double>(samples_);
    if (now < next_row_ || periodogram_.frames() == 0) return;
    next_row_ = std::max(next_row_ + samples_per_row_, now);

    SpectrumRow row{.time_s = now / band_.sample_rate_hz,
                    .low_hz = band_.frequency_at(band_.lowest_offset_hz()),
                    .high_hz = band_.frequency_at(band_.highest_offset_hz()),
                    .level_dbfs = periodogram_.take()};
    if (band_.kind == SampleKind::real) {
        row.level_dbfs.erase(row.level_dbfs.begin(), row.level_dbfs.begin() + frame_size / 2);
    }
    for (float& level : row.level_dbfs) level = static_cast<float>(dsp::to_db(level));
    if (rows_.size() == max_waiting_rows) rows_.erase(rows_.begin());
    rows_.push_back(std::move(row));
}

std::vector<SpectrumRow> Waterfall::take() {
    return std::exchange(rows_, {});
}

}  // namespace navwatch::receiver
