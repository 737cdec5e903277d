#pragma once

#include "core/recording/open.hpp"
#include "tests/core/recording/fixtures.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::test {

struct ReadSegment {
    recording::Header header;
    std::string bytes;
};

/// The first segment, and all there is to know of the file.
struct ReadFile : ReadSegment {
    std::vector<ReadSegment> segments;
    std::optional<std::uint64_t> total_bytes;
    std::string warnings;
};

inline ReadFile read_file(MemoryFiles::Contents contents, const std::string& name) {
    MemoryFiles files(std::move(contents));
    const auto reader = open_recording(files, name, recording::Headerless::judge);
    ReadFile file;
    do {
        ReadSegment segment{reader->header()};
        std::vector<std::uint8_t> block(1000);
        while (const std::size_t count = reader->read(block))
            segment.bytes.append(block.begin(), block.begin() + count);
        file.segments.push_back(segment);
    } while (reader->next_segment());
    static_cast<ReadSegment&>(file) = file.segments.front();
    file.total_bytes = reader->total_bytes();
    for (const std::string& warning : reader->take_warnings()) file.warnings += warning;
    return file;
}

inline ReadFile read_one(const std::string& bytes, const std::string& name = "a.wav") {
    return read_file({{name, bytes}}, name);
}

/// Bytes that are all different from their neighbours, and spell nothing.
inline std::string sample_bytes(std::size_t count) {
    std::string bytes(count, '\0');
    for (std::size_t i = 0; i < count; ++i) bytes[i] = static_cast<char>(128 + i % 113);
    return bytes;
}

}  // namespace navwatch::test
