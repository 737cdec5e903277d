#include "core/recording/tar.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/recording/buffered_source.hpp"
#include "core/recording/error.hpp"
#include "core/recording/limits.hpp"
#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

constexpr std::size_t tar_block_bytes = 512;
constexpr std::uint64_t largest_entry_bytes = std::uint64_t{1} << 48;

std::string up_to_nul(std::string_view field) {
    return std::string(field.substr(0, field.find('\0')));
}

/// Octal, or from 8 GiB on GNU's base 256, which is marked by its top bit.
std::uint64_t tar_number(std::string_view field) {
    std::uint64_t value = 0;
    const bool binary = (field.front() & 0x80) != 0;
    for (const char c : field.substr(binary ? 1 : 0)) {
        if (binary) value = value << 8 | static_cast<std::uint8_t>(c);
        if (!binary && is_digit(c)) value = value * 8 + static_cast<unsigned>(c - '0');
        value = std::min(value, largest_entry_bytes);
    }
    return value;
}

/// A record is "LENGTH KEY=VALUE\n".
std::string_view pax_value(std::string_view records, std::string_view key) {
    const std::size_t at = records.find(fmt::format(" {}=", key));
    if (at == std::string_view::npos) return {};
    records.remove_prefix(at + key.size() + 2);
    return records.substr(0, records.find('\n'));
}

/// POSIX.1-2017, pax, "ustar Interchange Format", with what an extended header before it overrides.
TarEntry tar_entry(std::string_view block, std::uint64_t offset, std::string_view pax) {
    TarEntry entry{up_to_nul(block.substr(0, 100)), offset + tar_block_bytes, tar_number(block.substr(124, 12))};
    if (block[262] == '\0' && block[345] != '\0') entry.name = up_to_nul(block.substr(345, 155)) + '/' + entry.name;
    if (const std::string_view path = pax_value(pax, "path"); !path.empty()) entry.name = path;
    if (const std::optional<double> bytes = parse_number(pax_value(pax, "size"))) {
        entry.bytes = static_cast<std::uint64_t>(std::clamp<double>(*bytes, 0, largest_entry_bytes));
    }
    return entry;
}

}  // namespace

bool is_tar(std::string_view head) {
    return head.size() >= tar_block_bytes && head.substr(257, 5) == "ustar";
}

std::vector<TarEntry> list_tar(ByteSource& source) {
    constexpr std::uint64_t longest_extension_bytes = 4096;
    std::vector<TarEntry> entries;
    std::string pax;
    std::uint64_t offset = 0;
    for (std::size_t count = 0;; ++count) {
        const std::string block = read_bytes(source, offset, tar_block_bytes);
        if (!is_tar(block)) return entries;
        if (count == limits::archive_entries) {
            throw Error(fmt::format("the archive has more than {} entries, which is the limit", count));
        }
        const TarEntry entry = tar_entry(block, offset, pax);
        const char type = block[156];
        pax.clear();
        if (type == 'x' || type == 'L') {
            pax = read_bytes(source, entry.offset,
                             static_cast<std::size_t>(std::min(entry.bytes, longest_extension_bytes)));
        }
        if (type == 'L') pax = " path=" + up_to_nul(pax);  // GNU's long name.
        if (type == '0' || type == '\0') entries.push_back(entry);
        offset = entry.offset + (entry.bytes + tar_block_bytes - 1) / tar_block_bytes * tar_block_bytes;
    }
}

std::string tar_header(std::string_view name, std::uint64_t bytes) {
    std::string block(tar_block_bytes, '\0');
    const auto put = [&](std::size_t at, std::string_view field) { block.replace(at, field.size(), field); };
    put(0, name);
    put(100, "0000644");
    put(108, "0000000");
    put(116, "0000000");
    if (bytes >> 33 == 0) {
        put(124, fmt::format("{:011o}", bytes));
    } else {
        block[124] = '\x80';
        for (std::size_t i = 0; i < sizeof bytes; ++i) block[135 - i] = static_cast<char>(bytes >> (8 * i));
    }
    put(136, "00000000000");  // No time, so that the same signal gives the same bytes.
    put(148, "        0");    // The checksum counts itself as spaces; then the type.
    put(257, "ustar");
    put(263, "00");
    unsigned sum = 0;
    for (const char byte : block) sum += static_cast<std::uint8_t>(byte);
    put(148, fmt::format("{:06o}", sum) + '\0');
    return block;
}

std::string tar_padding(std::uint64_t bytes) {
    return std::string(static_cast<std::size_t>((0 - bytes) % tar_block_bytes), '\0');
}

std::string tar_end() {
    return std::string(2 * tar_block_bytes, '\0');
}

}  // namespace navwatch::recording
