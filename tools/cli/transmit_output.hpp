#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/recording/writer.hpp"
#include "host/descriptor.hpp"

namespace navwatch::cli {

enum class OutputKind { wav, sigmf_archive, sigmf_pair, raw };

/// Where a signal goes, as its name and --container say. "-" is standard output.
struct OutputPlace {
    OutputKind kind = OutputKind::wav;
    std::string samples_path;
    std::string metadata_path;  ///< Empty if there is no second file.
};

/// Throws std::invalid_argument.
OutputPlace choose_output(const std::string& path, const std::string& container);

/// Opens a file for writing, or standard output. Throws std::runtime_error.
host::Descriptor open_output(const std::string& path);

/// Writes a signal. Every failure is a std::runtime_error that names the file.
class SignalOutput {
public:
    /// `frames` is how many are expected. A file's header is put right at the end, but a pipe's cannot be.
    SignalOutput(OutputPlace place, recording::SignalFacts facts, std::optional<std::uint64_t> frames);

    void write(std::span<const dsp::Sample> samples);
    void finish();

    [[nodiscard]] bool reader_gone() const { return reader_gone_; }
    [[nodiscard]] double clipped_share() const;

private:
    [[nodiscard]] std::string header(std::optional<std::uint64_t> frames) const;
    void put(std::string_view bytes);

    OutputPlace place_;
    recording::SignalFacts facts_;
    std::string bytes_;
    host::Descriptor file_;
    std::optional<std::int64_t> header_at_;  ///< None if it cannot be gone back to.
    std::uint64_t frames_ = 0;
    std::uint64_t clipped_ = 0;
    bool reader_gone_ = false;
};

}  // namespace navwatch::cli
