#include "core/recording/sample_format.hpp"

#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

struct EncodingFacts {
    std::size_t bytes;
    std::string_view words;
};

/// In the order of Encoding.
constexpr EncodingFacts encoding_facts[] = {
    {1, "unsigned 8-bit"}, {1, "signed 8-bit"},    {2, "unsigned 16-bit"}, {2, "16-bit"},       {3, "24-bit"},
    {4, "24-bit"},         {4, "unsigned 32-bit"}, {4, "32-bit"},          {4, "32-bit float"}, {8, "64-bit float"},
};

}  // namespace

std::size_t SampleFormat::value_bytes() const {
    return encoding_facts[static_cast<std::size_t>(encoding)].bytes;
}

std::string_view to_string(Encoding encoding) {
    return encoding_facts[static_cast<std::size_t>(encoding)].words;
}

std::optional<SampleFormat> parse_raw_format(std::string_view name) {
    const std::string lower = to_lower(name);
    for (const RawFormat& raw : raw_formats) {
        if (raw.name == lower) return raw.format;
    }
    return std::nullopt;
}

std::string_view raw_format_name(const SampleFormat& format) {
    for (const RawFormat& raw : raw_formats) {
        if (raw.format == format) return raw.name;
    }
    return {};
}

}  // namespace navwatch::recording
