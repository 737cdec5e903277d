#include "core/nmea/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/message/units.hpp"
#include "core/recording/text.hpp"

namespace navwatch::nmea {
namespace {

/// U+0410 to U+042F.
constexpr std::array<std::string_view, 32> cyrillic_in_latin{
    "A", "B", "V", "G", "D", "E",  "ZH", "Z",  "I",  "J",    "K", "L", "M", "N", "O",  "P",
    "R", "S", "T", "U", "F", "KH", "TS", "CH", "SH", "SHCH", "'", "Y", "'", "E", "YU", "YA"};

constexpr std::pair<char32_t, std::string_view> look_alikes[] = {
    {U'\n', "\r\n"}, {U'\r', ""},  {U'\uFEFF', ""}, {U'Ё', "E"}, {U'ё', "E"}, {U'′', "'"}, {U'‘', "'"},  {U'’', "'"},
    {U'″', "\""},    {U'“', "\""}, {U'”', "\""},    {U'–', "-"}, {U'—', "-"}, {U'−', "-"}, {U'…', "..."}};

char32_t take_character(std::string_view& text) {
    const std::size_t length = recording::utf8_length(text);
    char32_t code = length == 0 ? U'\uFFFD' : static_cast<unsigned char>(text[0]);
    if (length > 1) code &= 0x7FU >> length;
    for (std::size_t i = 1; i < length; ++i) code = code << 6 | (static_cast<unsigned char>(text[i]) & 0x3FU);
    text.remove_prefix(std::max<std::size_t>(length, 1));
    return code;
}

std::string spelled_in_latin1(char32_t code) {
    for (const auto& [character, spelling] : look_alikes) {
        if (character == code) return std::string(spelling);
    }
    if (code >= U'А' && code <= U'я') return std::string(cyrillic_in_latin[(code - U'А') % cyrillic_in_latin.size()]);
    const bool printable = code == U'\t' || (code >= U' ' && code <= U'~') || (code >= 0xA0 && code <= 0xFF);
    return {printable ? static_cast<char>(code) : '*'};
}

bool is_reserved(unsigned char c) {
    return c < ' ' || c >= '~' || std::string_view("$*,!\\^").find(static_cast<char>(c)) != std::string_view::npos;
}

}  // namespace

std::string to_latin1(std::string_view text) {
    std::string latin1;
    while (!text.empty()) latin1 += spelled_in_latin1(take_character(text));
    return latin1;
}

std::string take_field(std::string_view& latin1, std::size_t room) {
    std::string field;
    for (; !latin1.empty(); latin1.remove_prefix(1)) {
        const auto c = static_cast<unsigned char>(latin1.front());
        const std::string written = is_reserved(c) ? fmt::format("^{:02X}", c) : std::string{latin1.front()};
        if (field.size() + written.size() > room) break;
        field += written;
    }
    return field;
}

std::string time_field(double unix_s) {
    const std::string iso = format_iso_time(unix_s);
    return iso.substr(11, 2) + iso.substr(14, 2) + iso.substr(17, 2);
}

std::string date_fields(double unix_s) {
    const std::string iso = format_iso_time(unix_s);
    return fmt::format("{},{},{}", iso.substr(8, 2), iso.substr(5, 2), iso.substr(0, 4));
}

}  // namespace navwatch::nmea
