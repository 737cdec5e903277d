#include "core/recording/text.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <locale>
#include <sstream>

namespace navwatch::recording {
namespace {

using namespace std::string_view_literals;

void append_utf8(std::string& text, std::uint32_t code) {
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) code = 0xFFFD;
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[tail] | (code >> (6 * tail)));
    for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
    const auto unit = [&](std::size_t at) {
        std::uint32_t value = 0;
        for (std::size_t i = 0; i < width && at + width <= bytes.size(); ++i) {
            value = value << 8 | static_cast<std::uint8_t>(bytes[at + (big_endian ? i : width - 1 - i)]);
        }
        return value;
    };
    std::string text;
    for (std::size_t at = 0; unit(at) != 0; at += width) {
        std::uint32_t code = unit(at);
        if (code >> 10 == 0xD800 >> 10 && unit(at + width) >> 10 == 0xDC00 >> 10) {
            at += width;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        if (code != 0xFEFF) append_utf8(text, code);
    }
    return text;
}

std::string from_narrow(std::string_view bytes) {
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty() && bytes.front() != '\0') {
        const std::size_t length = utf8_length(bytes);
        if (length == 0) append_utf8(text, static_cast<std::uint8_t>(bytes.front()));
        text += bytes.substr(0, length);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

}  // namespace

std::string to_lower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (is_letter(c)) c |= 0x20;
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view base_name(std::string_view path) {
    return path.substr(path.find_last_of("/\\") + 1);
}

std::string extension(std::string_view path) {
    const std::string_view name = base_name(path);
    return to_lower(name.substr(std::min(name.rfind('.'), name.size())));
}

std::optional<double> parse_number(std::string_view text) {
    if (text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return std::nullopt;
    std::istringstream stream{std::string(text)};
    stream.imbue(std::locale::classic());
    double value = 0;
    if (!(stream >> value) || !stream.eof() || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::size_t utf8_length(std::string_view bytes) {
    const auto at = [&](std::size_t i) { return i < bytes.size() ? static_cast<std::uint8_t>(bytes[i]) : 0; };
    const int lead = at(0);
    const std::size_t length = lead < 0x80   ? 1
                               : lead < 0xC2 ? 0
                               : lead < 0xE0 ? 2
                               : lead < 0xF0 ? 3
                               : lead < 0xF5 ? 4
                                             : 0;
    for (std::size_t i = 1; i < length; ++i) {
        if ((at(i) & 0xC0) != 0x80) return 0;
    }
    const bool overlong = (lead == 0xE0 && at(1) < 0xA0) || (lead == 0xF0 && at(1) < 0x90);
    const bool no_character = (lead == 0xED && at(1) >= 0xA0) || (lead == 0xF4 && at(1) >= 0x90);
    return overlong || no_character ? 0 : length;
}

std::string decode_text(std::string_view bytes) {
    if (bytes.size() < 4) return from_narrow(bytes);
    if (bytes.starts_with("\0\0"sv)) return from_wide(bytes, 4, true);
    if (bytes.substr(2, 2) == "\0\0"sv) return from_wide(bytes, 4, false);
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return from_wide(bytes, 2, true);
    if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return from_wide(bytes, 2, false);
    return from_narrow(bytes);
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 120;
    return '"' + from_narrow(text.substr(0, longest)) + (text.size() > longest ? "…\"" : "\"");
}

}  // namespace navwatch::recording
