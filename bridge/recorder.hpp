#pragma once

#include <atomic>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "bridge/status_board.hpp"

namespace navwatch::bridge {

/// The switch and the folder for recording I/Q, shared by all streams. Safe on any thread.
class Recorder {
public:
    explicit Recorder(std::filesystem::path folder) : folder_(std::move(folder)) {}

    void set(bool on);                     ///< Throws a sentence if the folder cannot be made.
    void fail(const std::string& reason);  ///< Switches off, and keeps the reason.

    [[nodiscard]] bool is_on() const { return on_; }
    [[nodiscard]] std::string fault() const;
    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

private:
    std::filesystem::path folder_;
    std::atomic<bool> on_ = false;
    mutable std::mutex mutex_;
    std::string fault_;
};

/// One stream on its way into a SigMF pair. The metadata is written first, so a recording that is cut off still opens.
class SigmfRecording {
public:
    SigmfRecording(std::filesystem::path folder, const StreamStatus& stream, Origin origin, double start_unix_s);

    /// Throws a sentence when the disk refuses, or is so full that the message store would be next.
    void append(std::span<const dsp::Sample> samples);

private:
    using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

    void create();
    [[nodiscard]] File create_file(const std::string& name) const;

    std::filesystem::path folder_;
    StreamStatus stream_;
    Origin origin_;
    double start_unix_s_;
    std::vector<dsp::Sample> unwritten_;
    File data_;
};

}  // namespace navwatch::bridge
