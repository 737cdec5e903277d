#include "core/recording/auxi.hpp"

#include <utility>

#include "core/recording/buffered_source.hpp"
#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

void read_binary_auxi(std::string_view chunk, Header& header) {
    constexpr std::size_t center_at = 32;
    constexpr std::size_t next_name_at = 68;
    constexpr std::size_t next_name_bytes = 96;

    // A Windows SYSTEMTIME, whose third word is the day of the week.
    const auto word = [&](std::size_t index) { return little_endian<std::uint16_t>(chunk, 2 * index); };
    if (const auto unix_s = to_unix_s({word(0), word(1), word(3), word(4), word(5), word(6), word(7)})) {
        header.start = Timestamp{*unix_s, false};
    } else if (word(1) > 12) {
        return;  // Not a month, so this is some other layout.
    }
    const auto center_hz = little_endian<std::uint32_t>(chunk, center_at);
    if (center_hz > 0 && chunk.size() >= center_at + sizeof center_hz) header.center_hz = center_hz;
    if (chunk.size() > next_name_at) {
        header.next_part = base_name(trim(decode_text(chunk.substr(next_name_at, next_name_bytes))));
    }
}

std::string without_entities(std::string_view value) {
    constexpr std::pair<std::string_view, char> entities[] = {
        {"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}};
    std::string text;
    for (; !value.empty(); value.remove_prefix(1)) {
        text += value.front();
        for (const auto& [entity, character] : entities) {
            if (!value.starts_with(entity)) continue;
            text.back() = character;
            value.remove_prefix(entity.size() - 1);
            break;
        }
    }
    return text;
}

/// All that we need is in attributes with names of their own. Scanning for them expands no entities and has no depth.
std::string xml_attribute(std::string_view xml, std::string_view name) {
    for (std::size_t at = xml.find(name, 1); at != std::string_view::npos; at = xml.find(name, at + 1)) {
        std::string_view rest = trim(xml.substr(at + name.size()));
        if (!trim(xml.substr(at - 1, 1)).empty() || !rest.starts_with('=')) continue;
        rest = trim(rest.substr(1));
        if (rest.starts_with('"') || rest.starts_with('\''))
            return without_entities(rest.substr(1, rest.find(rest[0], 1) - 1));
    }
    return {};
}

void read_xml_auxi(std::string_view xml, Header& header) {
    const std::optional<double> center_hz = parse_number(xml_attribute(xml, "RadioCenterFreq"));
    if (center_hz > 0.0) header.center_hz = center_hz;
    std::optional<double> unix_s = parse_number(xml_attribute(xml, "UTCSeconds"));
    if (unix_s <= 0.0) unix_s = match_time(xml_attribute(xml, "CurrentTimeUTC"), "DD_MM_YYYY_hh_mm_ss");
    if (unix_s) header.start = Timestamp{*unix_s};
    header.first_part = base_name(xml_attribute(xml, "FirstFile"));
    header.previous_part = base_name(xml_attribute(xml, "PreviousFile"));
}

}  // namespace

void read_auxi(std::string_view chunk, Header& header) {
    const std::string text = decode_text(chunk);
    const std::string_view xml = trim(text);
    if (xml.starts_with('<') && xml.find('>') != std::string_view::npos) {
        read_xml_auxi(xml, header);
    } else {
        read_binary_auxi(chunk, header);
    }
}

}  // namespace navwatch::recording
