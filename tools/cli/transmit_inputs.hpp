#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/playback/options.hpp"
#include "core/playback/sample_stream.hpp"
#include "core/shore/channel_monitor.hpp"
#include "host/disk_files.hpp"

namespace navwatch::cli {

/// A whole message or programme; "-" is standard input. Throws std::runtime_error, naming the file.
std::string read_content(const std::string& path);

/// The monitoring receiver: a recording or a stream, which begins when the run does.
class MonitorInput {
public:
    /// Throws an error that names the file.
    MonitorInput(const std::string& path, const playback::Options& options, const shore::Service& service,
                 std::optional<double> busy_above_dbfs);

    /// Waits for the next second, and judges it. Nothing once the samples have ended.
    std::optional<shore::Occupancy> listen();

private:
    host::DiskFiles files_;
    playback::SampleStream stream_;
    shore::ChannelMonitor monitor_;
    std::span<const dsp::Sample> unheard_;
    double wanted_frames_ = 0;
};

}  // namespace navwatch::cli
