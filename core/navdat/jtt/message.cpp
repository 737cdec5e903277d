#include "core/navdat/jtt/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "core/fec/md5.hpp"
#include "core/navdat/jtt/address.hpp"
#include "core/navdat/jtt/subject.hpp"
#include "core/navdat/media_type.hpp"

namespace navwatch::navdat::jtt {
namespace {

constexpr std::size_t longest_message_bytes = 65535;
constexpr std::size_t longest_name_bytes = 128;
constexpr std::size_t fixed_head_bytes = 11;  ///< Before the description.
constexpr std::size_t reserved_bytes = 4;     ///< After it.
constexpr std::size_t md5_bytes = fec::Md5{}.size();

/// By their codes on the air. The last code is reserved.
constexpr std::array priorities{NavdatPriority::safety, NavdatPriority::urgency, NavdatPriority::distress,
                                NavdatPriority::safety};

std::string md5_in_hex(ByteView bytes) {
    return fmt::format("{:02x}", fmt::join(fec::md5(bytes), ""));
}

std::string description_of(const OutgoingMessage& message, bool is_text) {
    check_range("the bytes in the file's name", message.name.size(), 0, longest_name_bytes);
    if (is_text) return fmt::format(";{};{}", message.data.size(), md5_in_hex(message.data));
    std::string name = message.name;
    std::replace(name.begin(), name.end(), ';', '_');
    return fmt::format("{};{};{}", name, md5_in_hex(message.data), message.data.size());
}

fec::Bytes message_bytes(const OutgoingMessage& message, bool is_text) {
    const std::string description = description_of(message, is_text);
    const std::size_t wrapping = fixed_head_bytes + description.size() + reserved_bytes + md5_bytes;
    check_range("in profile jtt, the file's length in bytes", message.data.size(), 1, longest_message_bytes - wrapping);
    const NavdatPriority priority = std::max(message.priority, NavdatPriority::safety);
    fec::Bits head;
    append_address(head, message.to);
    fec::append(head, std::find(priorities.begin(), priorities.end(), priority) - priorities.begin(), 2);

    fec::Bytes bytes = fec::pack(head);
    put(bytes, message.data.size() + wrapping, 4);
    put(bytes, fixed_head_bytes + description.size(), 2);
    put(bytes, fec::Bytes(description.begin(), description.end()));
    put(bytes, 0xFFFFFFFF, reserved_bytes);
    put(bytes, message.data);
    put(bytes, fec::md5(bytes));
    return bytes;
}

/// Where the parts of a message lie.
struct Outline {
    ByteView description;
    ByteRange file;
};

std::optional<Outline> outline_of(ByteView start, std::size_t most_bytes) {
    if (start.size() < fixed_head_bytes) return std::nullopt;
    const std::size_t length = number_in(start.subspan(5, 4));
    const std::size_t described = number_in(start.subspan(9, 2));
    const std::size_t wrapping = described + reserved_bytes + md5_bytes;
    if (described < fixed_head_bytes || described > start.size() || length < wrapping || length > most_bytes) {
        return std::nullopt;
    }
    return Outline{start.first(described).subspan(fixed_head_bytes), {described + reserved_bytes, length - wrapping}};
}

/// Whether the file fits each MD5 or CRC-32 that the description gives after the name.
bool fits_description(ByteView file, ByteView description) {
    const std::string sums[] = {md5_in_hex(file), fmt::format("{:08x}", fec::crc32(file))};
    for (auto end = std::find(description.begin(), description.end(), ';'); end != description.end();) {
        const auto from = end + 1;
        end = std::find(from, description.end(), ';');
        std::string field(from, end);
        for (char& c : field) c = c >= 'A' && c <= 'F' ? static_cast<char>(c - 'A' + 'a') : c;
        // Eight decimal digits may as well be a date.
        const bool is_sum = field.find_first_not_of("0123456789abcdef") == std::string::npos &&
                            (field.size() != 8 || field.find_first_of("abcdef") != std::string::npos);
        const auto refutes = [&](const std::string& sum) { return field.size() == sum.size() && field != sum; };
        if (is_sum && std::any_of(std::begin(sums), std::end(sums), refutes)) return false;
    }
    return true;
}

bool checks_hold(ByteView message, const Outline& outline) {
    const std::size_t end = outline.file.offset + outline.file.length;
    const fec::Md5 digest = fec::md5(message.first(end));
    return std::equal(digest.begin(), digest.end(), &message[end]) &&
           fits_description(message.subspan(outline.file.offset, outline.file.length), outline.description);
}

/// Without the head, only the last segment tells where the file ends: before the MD5 and the zeros.
ByteRange likely_file(const NavdatContent& segments, std::size_t size) {
    const bool has_end =
        segments.missing.empty() || segments.missing.back().offset + segments.missing.back().length < size;
    if (!has_end) return {0, size};
    std::size_t end = segments.data.size();
    while (end > 0 && segments.data[end - 1] == 0) --end;
    return {0, end - std::min(end, md5_bytes)};
}

/// The data and the gaps within a stretch of the segments.
NavdatContent stretch_of(const NavdatContent& segments, ByteRange stretch) {
    const std::size_t end = stretch.offset + stretch.length;
    const auto at = [&](std::size_t offset) { return segments.data.data() + std::min(offset, segments.data.size()); };
    NavdatContent content{.data = {at(stretch.offset), at(end)}, .missing_packets = segments.missing_packets};
    fec::Bytes received;
    std::size_t position = stretch.offset;
    for (const ByteRange& gap : segments.missing) {
        const std::size_t from = std::max(gap.offset, stretch.offset);
        const std::size_t to = std::min(gap.offset + gap.length, end);
        if (from >= to) continue;
        content.missing.push_back({from - stretch.offset, to - from});
        put(received, {at(position), at(from)});
        position = to;
    }
    put(received, {at(position), at(end)});
    content.media_type = media_type(received);
    return content;
}

}  // namespace

std::vector<Segment> segments_of(const OutgoingMessage& message, const NavdatBroadcast& broadcast,
                                 std::size_t segment_bytes) {
    check_range("in profile jtt, the message number", message.number, 1, 511);
    const auto letter = letter_of(message.subject);
    if (!letter) throw std::invalid_argument(fmt::format("profile jtt has no letter for subject {}", message.subject));
    const bool is_text = message.name.empty() && media_type(message.data) == "text/plain";
    fec::Bytes bytes = message_bytes(message, is_text);
    const std::size_t count = (bytes.size() + segment_bytes - 1) / segment_bytes;
    bytes.resize(count * segment_bytes);

    const Label label{is_text, *letter, broadcast.month % 4, broadcast.day, message.number, static_cast<int>(count)};
    std::vector<Segment> segments;
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint8_t* from = &bytes[i * segment_bytes];
        segments.push_back({label, static_cast<int>(i) + 1, message.broadcast_count, {from, from + segment_bytes}});
    }
    return segments;
}

std::optional<NavdatHead> head_in(ByteView start, const Label& label, int broadcast_count) {
    const auto outline = outline_of(start, label.segments * start.size());
    if (!outline) return std::nullopt;
    const fec::Bits bits = fec::unpack(start.first(fixed_head_bytes));
    fec::BitReader reader(bits);
    const ByteView description = outline->description;
    const std::size_t name_bytes = std::find(description.begin(), description.end(), ';') - description.begin();
    return NavdatHead{.to = read_address(reader),
                      .priority = priorities[reader.read(2)],
                      .subject = tag_of(label).subject,
                      .number = label.number,
                      .broadcast_count = broadcast_count,
                      .bytes = outline->file.length,
                      .packets = label.segments,
                      .name = printable_text(description.first(std::min(name_bytes, longest_name_bytes)))};
}

NavdatContent unwrap(const NavdatContent& segments, const Label& label) {
    const NavdatHead outer = segments.head.value_or(NavdatHead{});
    const bool whole = segments.missing.empty() && segments.data.size() == outer.bytes;
    const std::size_t unbroken = segments.missing.empty() ? outer.bytes : segments.missing.front().offset;
    const ByteView start = ByteView(segments.data).first(std::min(unbroken, segments.data.size()));
    const auto outline = outline_of(start, outer.bytes);

    NavdatContent content = stretch_of(segments, outline ? outline->file : likely_file(segments, outer.bytes));
    content.tag = tag_of(label);
    if (outline) {
        content.head = head_in(start, label, outer.broadcast_count);
    } else {
        content.missing_packets.insert(content.missing_packets.begin(), 0);
    }
    if (whole) content.md5_ok = outline && checks_hold(start, *outline);
    return content;
}

}  // namespace navwatch::navdat::jtt
