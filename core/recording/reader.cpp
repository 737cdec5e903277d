#include "core/recording/reader.hpp"

#include <algorithm>

namespace navwatch::recording {

SegmentReader::SegmentReader(std::shared_ptr<ByteSource> source, std::vector<Segment> segments,
                             std::optional<std::uint64_t> expected_bytes)
    : source_(std::move(source)), segments_(std::move(segments)), total_bytes_(expected_bytes) {
    const std::optional<std::uint64_t> size = source_->size();
    if (!size) return;
    total_bytes_ = 0;
    for (Segment& segment : segments_) {
        segment.bytes = std::min(segment.bytes, *size - std::min(segment.offset, *size));
        *total_bytes_ += segment.bytes;
    }
}

std::size_t SegmentReader::read(std::span<std::uint8_t> out) {
    const Segment& segment = segments_[index_];
    const auto wanted = static_cast<std::size_t>(std::min<std::uint64_t>(out.size(), segment.bytes - done_bytes_));
    const std::size_t count = wanted == 0 ? 0 : source_->read(segment.offset + done_bytes_, out.first(wanted));
    done_bytes_ += count;
    return count;
}

bool SegmentReader::next_segment() {
    if (index_ + 1 == segments_.size()) return false;
    ++index_;
    done_bytes_ = 0;
    return true;
}

std::unique_ptr<Reader> read_from(std::shared_ptr<ByteSource> source, const Header& header, std::uint64_t offset) {
    return std::make_unique<SegmentReader>(std::move(source), std::vector<SegmentReader::Segment>{{header, offset}});
}

}  // namespace navwatch::recording
