#include "core/recording/buffered_source.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "core/recording/error.hpp"

namespace navwatch::recording {
namespace {

/// A browser pays for each read of a file, whatever its size.
constexpr std::size_t file_block_bytes = 1 << 20;
/// Enough for most headers, and a playlist opens thousands of files for nothing more.
constexpr std::size_t first_block_bytes = 1 << 14;

}  // namespace

BufferedSource::BufferedSource(std::shared_ptr<ByteSource> source)
    : source_(std::move(source)), size_(source_->size()), buffer_(size_ ? 0 : 4 * history_bytes) {}

std::size_t BufferedSource::read(std::uint64_t offset, std::span<std::uint8_t> out) {
    while (offset < start_ || offset >= end()) {
        if (!fetch(offset)) return 0;
    }
    const std::size_t count = std::min(out.size(), static_cast<std::size_t>(end() - offset));
    std::copy_n(buffer_.data() + (offset - start_), count, out.data());
    return count;
}

bool BufferedSource::fetch(std::uint64_t offset) {
    if (size_) {
        if (offset >= *size_) return false;
        const bool sequential = held_ > 0 && offset >= end() && offset - end() < first_block_bytes;
        const std::size_t block = sequential ? file_block_bytes : first_block_bytes;
        buffer_.resize(static_cast<std::size_t>(std::min<std::uint64_t>(block, *size_ - offset)));
        start_ = offset;
        held_ = 0;  // Stays so if the read throws.
        held_ = source_->read(offset, buffer_);
        return held_ > 0;
    }
    if (offset < start_) throw Error("its header is too scattered to be read from a pipe: save it to a file first");
    if (pipe_ended_) return false;
    if (held_ == buffer_.size()) {
        std::memmove(buffer_.data(), buffer_.data() + held_ - history_bytes, history_bytes);
        start_ += held_ - history_bytes;
        held_ = history_bytes;
    }
    const std::size_t count = source_->read(end(), std::span(buffer_).subspan(held_));
    held_ += count;
    pipe_ended_ = count == 0;
    return !pipe_ended_;
}

std::string read_bytes(ByteSource& source, std::uint64_t offset, std::size_t count) {
    std::string bytes(count, '\0');
    const std::span all(reinterpret_cast<std::uint8_t*>(bytes.data()), count);
    std::size_t filled = 0;
    while (filled < count) {
        const std::size_t got = source.read(offset + filled, all.subspan(filled));
        if (got == 0) break;
        filled += got;
    }
    bytes.resize(filled);
    return bytes;
}

}  // namespace navwatch::recording
