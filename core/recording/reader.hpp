#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/recording/byte_source.hpp"
#include "core/recording/header.hpp"

namespace navwatch::recording {

/// The samples of one file, as bytes. Most files are one segment; a SigMF file has one for each capture.
class Reader {
public:
    virtual ~Reader() = default;

    /// Of the present segment.
    [[nodiscard]] virtual const Header& header() const = 0;

    /// Returns how many bytes it gave, which need not be whole frames: 0 at the end of the segment. Throws Error.
    virtual std::size_t read(std::span<std::uint8_t> out) = 0;

    /// False at the end of the file.
    virtual bool next_segment() { return false; }

    /// Of samples, in all segments. None for a pipe.
    [[nodiscard]] virtual std::optional<std::uint64_t> total_bytes() const = 0;

    /// Adds a sentence for the user on a fault that reading survives.
    void warn(std::string sentence) { warnings_.push_back(std::move(sentence)); }
    std::vector<std::string> take_warnings() { return std::exchange(warnings_, {}); }

private:
    std::vector<std::string> warnings_;
};

/// Reads formats whose segments are each one run of bytes.
class SegmentReader : public Reader {
public:
    static constexpr std::uint64_t to_the_end = UINT64_MAX;

    struct Segment {
        Header header;
        std::uint64_t offset = 0;
        std::uint64_t bytes = to_the_end;
    };

    /// There is at least one segment. `expected_bytes` stands in for the size of a pipe.
    SegmentReader(std::shared_ptr<ByteSource> source, std::vector<Segment> segments,
                  std::optional<std::uint64_t> expected_bytes = std::nullopt);

    [[nodiscard]] const Header& header() const override { return segments_[index_].header; }
    std::size_t read(std::span<std::uint8_t> out) override;
    bool next_segment() override;
    [[nodiscard]] std::optional<std::uint64_t> total_bytes() const override { return total_bytes_; }

private:
    std::shared_ptr<ByteSource> source_;
    std::vector<Segment> segments_;
    std::optional<std::uint64_t> total_bytes_;
    std::size_t index_ = 0;
    std::uint64_t done_bytes_ = 0;
};

/// A reader of one segment that runs from `offset` to the end of the source.
std::unique_ptr<Reader> read_from(std::shared_ptr<ByteSource> source, const Header& header, std::uint64_t offset);

}  // namespace navwatch::recording
