#include "tools/cli/transmit_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "core/recording/buffered_source.hpp"
#include "tools/cli/stop_signal.hpp"

namespace navwatch::cli {
namespace {

shore::ChannelMonitor monitor_for(const playback::SampleStream& stream, const shore::Service& service,
                                  std::optional<double> busy_above_dbfs) {
    const playback::Settings& settings = stream.settings();
    const auto kind =
        settings.content == recording::Content::audio ? receiver::SampleKind::real : receiver::SampleKind::iq;
    try {
        if (!settings.center_hz)
            throw std::invalid_argument("it does not say what it was tuned to: give --monitor-center");
        return shore::ChannelMonitor({{settings.sample_rate_hz, kind, settings.center_hz},
                                      service.frequency_hz,
                                      shore::bandwidth_hz(service),
                                      busy_above_dbfs});
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument(fmt::format("--monitor: {}: {}", stream.name(), error.what()));
    }
}

}  // namespace

std::string read_content(const std::string& path) {
    try {
        recording::BufferedSource source(host::DiskFiles().open(path));
        constexpr std::size_t piece_bytes = 1 << 16;
        std::string bytes;
        for (std::size_t before = 0;; before = bytes.size()) {
            bytes += recording::read_bytes(source, before, piece_bytes);
            if (bytes.size() == before) return bytes;
            if (bytes.size() > shore::most_content_bytes) {
                throw recording::Error(fmt::format("it is larger than {} MiB", shore::most_content_bytes >> 20));
            }
        }
    } catch (const recording::Error& error) {
        throw std::runtime_error(fmt::format("{}: {}", path == "-" ? "standard input" : path, error.what()));
    }
}

MonitorInput::MonitorInput(const std::string& path, const playback::Options& options, const shore::Service& service,
                           std::optional<double> busy_above_dbfs)
    : files_([] { return stop_signal() != 0; }),
      stream_(files_, playback::Recording{{path}}, options),
      monitor_(monitor_for(stream_, service, busy_above_dbfs)) {}

std::optional<shore::Occupancy> MonitorInput::listen() {
    for (wanted_frames_ += stream_.settings().sample_rate_hz; wanted_frames_ >= 1;) {
        if (unheard_.empty()) unheard_ = stream_.read();
        if (unheard_.empty()) return std::nullopt;
        const std::size_t count = std::min(unheard_.size(), static_cast<std::size_t>(wanted_frames_));
        monitor_.process(unheard_.first(count));
        unheard_ = unheard_.subspan(count);
        wanted_frames_ -= static_cast<double>(count);
    }
    return monitor_.take();
}

}  // namespace navwatch::cli
