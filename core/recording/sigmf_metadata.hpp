#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/recording/byte_source.hpp"
#include "core/recording/header.hpp"

namespace navwatch::recording {

struct SigmfCapture {
    std::uint64_t first_frame = 0;
    std::uint64_t header_bytes = 0;  ///< Not samples; in front of this capture.
    std::optional<double> center_hz;
    std::optional<Timestamp> start;
};

struct SigmfMetadata {
    SampleFormat format;
    Content content = Content::iq;
    std::optional<double> sample_rate_hz;
    std::string dataset;  ///< The samples' file, if it is not the .sigmf-data of the same name.
    std::uint64_t trailing_bytes = 0;
    std::vector<SigmfCapture> captures;  ///< At least one, in order.
    std::vector<std::string> warnings;
    bool simulated = false;
};

/// Reads the JSON of a .sigmf-meta file, in any Unicode encoding. Throws Error.
SigmfMetadata read_sigmf_metadata(ByteSource& source, std::uint64_t offset, std::uint64_t bytes);

}  // namespace navwatch::recording
