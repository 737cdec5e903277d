#include "core/navdat/media_type.hpp"

#include <algorithm>

namespace navwatch::navdat {
namespace {

using namespace std::string_view_literals;

/// A question mark stands for any byte.
constexpr std::pair<std::string_view, std::string_view> file_signatures[] = {
    {"\x89PNG\r\n\x1A\n", "image/png"},
    {"\xFF\xD8\xFF", "image/jpeg"},
    {"GIF87a", "image/gif"},
    {"GIF89a", "image/gif"},
    {"RIFF????WEBP", "image/webp"},
    {"BM????\0\0\0\0"sv, "image/bmp"},
    {"II*\0"sv, "image/tiff"},
    {"MM\0*"sv, "image/tiff"},
    {"%PDF-", "application/pdf"},
    {"PK\x03\x04", "application/zip"},
    {"\x1F\x8B\x08", "application/gzip"},
    {"GRIB???\x01", "application/x-grib"},
    {"GRIB???\x02", "application/x-grib"},
};

/// The length of the UTF-8 sequence that starts here, or 0 if none does.
std::size_t utf8_length(std::span<const std::uint8_t> bytes) {
    const std::uint8_t lead = bytes[0];
    const std::size_t length = lead < 0x80   ? 1
                               : lead < 0xC2 ? 0
                               : lead < 0xE0 ? 2
                               : lead < 0xF0 ? 3
                               : lead < 0xF5 ? 4
                                             : 0;
    for (std::size_t i = 1; i < length; ++i) {
        if (i == bytes.size() || (bytes[i] & 0xC0) != 0x80) return 0;
    }
    return length;
}

/// A few control codes, or accents in an older character set, must not hide a warning from its reader.
bool looks_like_text(std::span<const std::uint8_t> data) {
    while (data.size() > 1 && data.back() == 0) data = data.first(data.size() - 1);
    std::size_t odd = 0;
    for (std::size_t i = 0; i < data.size();) {
        if (data[i] == 0) return false;
        const std::size_t length = utf8_length(data.subspan(i));
        const bool is_control = data[i] < ' ' && (data[i] < '\t' || data[i] > '\r');
        odd += length == 0 || is_control ? 1 : 0;
        i += std::max<std::size_t>(length, 1);
    }
    return !data.empty() && odd <= data.size() / 6;
}

bool is_printable(std::span<const std::uint8_t> sequence) {
    // Control codes; marks that hide text or turn it round; surrogates; tags, private use and beyond.
    constexpr std::pair<char32_t, char32_t> unprintable[] = {{0, 0x1F},        {0x7F, 0x9F},     {0x61C, 0x61C},
                                                             {0x200B, 0x200F}, {0x2028, 0x202E}, {0x2060, 0x206F},
                                                             {0xD800, 0xDFFF}, {0xFEFF, 0xFEFF}, {0xE0000, 0x1FFFFF}};
    constexpr char32_t lowest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    char32_t code = sequence[0] & (0xFF >> sequence.size());
    for (const std::uint8_t byte : sequence.subspan(1)) code = code << 6 | (byte & 0x3F);
    return code >= lowest_of_length[sequence.size()] &&
           std::none_of(std::begin(unprintable), std::end(unprintable),
                        [&](const auto& range) { return code >= range.first && code <= range.second; });
}

}  // namespace

std::string printable_text(std::span<const std::uint8_t> bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = utf8_length(bytes);
        const auto sequence = bytes.first(std::max<std::size_t>(length, 1));
        text += length > 0 && is_printable(sequence) ? std::string(sequence.begin(), sequence.end()) : "?";
        bytes = bytes.subspan(sequence.size());
    }
    return text;
}

std::string_view media_type(std::span<const std::uint8_t> data) {
    const auto matches = [](char wanted, std::uint8_t byte) {
        return wanted == '?' || static_cast<char>(byte) == wanted;
    };
    for (const auto& [signature, type] : file_signatures) {
        if (data.size() >= signature.size() && std::equal(signature.begin(), signature.end(), data.begin(), matches)) {
            return type;
        }
    }
    return looks_like_text(data) ? "text/plain" : "application/octet-stream";
}

}  // namespace navwatch::navdat
