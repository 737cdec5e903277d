#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "core/recording/files.hpp"

namespace navwatch::test {

template <typename Number>
std::string bytes_of(Number value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <typename Number>
std::string bytes_of(const std::vector<Number>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number)};
}

inline std::string u16(unsigned value) {
    return bytes_of(static_cast<std::uint16_t>(value));
}

inline std::string u32(std::uint64_t value) {
    return bytes_of(static_cast<std::uint32_t>(value));
}

inline std::string chunk(const std::string& id, const std::string& content) {
    return id + u32(content.size()) + content + std::string(content.size() % 2, '\0');
}

inline std::string format_fields(unsigned tag, unsigned channels, unsigned rate_hz, unsigned bits) {
    return u16(tag) + u16(channels) + u32(rate_hz) + u32(rate_hz * channels * bits / 8) + u16(channels * bits / 8) +
           u16(bits);
}

inline std::string pcm_format(unsigned channels = 2, unsigned rate_hz = 12000, unsigned bits = 16) {
    return chunk("fmt ", format_fields(1, channels, rate_hz, bits));
}

inline std::string riff(const std::string& chunks) {
    return "RIFF" + u32(chunks.size() + 4) + "WAVE" + chunks;
}

/// A binary "auxi" chunk for 2026-03-01 at 14:00 and `second`.
inline std::string auxi(unsigned center_hz, unsigned second = 0, const std::string& next = "", std::size_t size = 164) {
    const std::string time = u16(2026) + u16(3) + u16(0) + u16(1) + u16(14) + u16(0) + u16(second) + u16(0);
    std::string content = time + time + u32(center_hz) + std::string(32, '\0') + next;
    content.resize(size);
    return chunk("auxi", content);
}
inline constexpr double auxi_unix_s = 1772373600;

/// ASCII in units of `width` bytes.
inline std::string widened(const std::string& text, std::size_t width = 2, bool big_endian = false) {
    std::string wide(text.size() * width, '\0');
    for (std::size_t i = 0; i < text.size(); ++i) wide[i * width + (big_endian ? width - 1 : 0)] = text[i];
    return wide;
}

inline std::string tar_member(const std::string& name, const std::string& content, char type = '0') {
    std::string member(512 + (content.size() + 511) / 512 * 512, '\0');
    name.copy(member.data(), 100);
    fmt::format_to(&member[124], "{:011o}", content.size());
    member[156] = type;
    fmt::format_to(&member[257], "ustar");
    content.copy(&member[512], content.size());
    return member;
}

enum class Access { file, pipe };

/// As a pipe it gives awkward amounts, and throws if it is asked to seek.
class MemorySource : public recording::ByteSource {
public:
    explicit MemorySource(std::string bytes, Access access = Access::file)
        : bytes_(std::move(bytes)), access_(access) {}

    [[nodiscard]] std::optional<std::uint64_t> size() const override {
        return access_ == Access::file ? std::optional<std::uint64_t>(bytes_.size()) : std::nullopt;
    }

    std::size_t read(std::uint64_t offset, std::span<std::uint8_t> out) override {
        if (access_ == Access::pipe && offset != position_) throw std::logic_error("a pipe was asked to seek");
        if (offset >= bytes_.size()) return 0;
        const std::size_t most = access_ == Access::pipe ? 1 + offset % 4093 : out.size();
        const std::size_t count = std::min({out.size(), most, static_cast<std::size_t>(bytes_.size() - offset)});
        std::memcpy(out.data(), bytes_.data() + offset, count);
        position_ = offset + count;
        return count;
    }

private:
    std::string bytes_;
    Access access_;
    std::uint64_t position_ = 0;
};

/// One folder. "-" is a pipe.
class MemoryFiles : public recording::Files {
public:
    using Contents = std::map<std::string, std::string>;

    explicit MemoryFiles(Contents files) : contents(std::move(files)) {}

    std::shared_ptr<recording::ByteSource> open(const std::string& name) override {
        if (!contents.contains(name)) throw recording::Error("there is no such file");
        return std::make_shared<MemorySource>(contents.at(name), is_pipe(name) ? Access::pipe : Access::file);
    }

    bool is_pipe(const std::string& name) override { return name == "-"; }

    std::vector<std::string> neighbours(const std::string& /*name*/) override {
        std::vector<std::string> names;
        names.reserve(contents.size());
        for (const auto& file : contents) names.push_back(file.first);
        return names;
    }

    recording::DecodedAudio decode_audio(const std::string& /*name*/,
                                         std::shared_ptr<recording::ByteSource> /*bytes*/) override {
        return decoded;
    }

    Contents contents;
    recording::DecodedAudio decoded;
};

}  // namespace navwatch::test
