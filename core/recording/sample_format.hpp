#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace navwatch::recording {

enum class Encoding { u8, s8, u16, s16, s24, s24_in_32, u32, s32, f32, f64 };
enum class ByteOrder { little, big };

/// How samples lie in a file. A frame is one value of each channel; I and Q count as two channels.
struct SampleFormat {
    Encoding encoding = Encoding::s16;
    unsigned channels = 1;
    ByteOrder order = ByteOrder::little;

    [[nodiscard]] std::size_t value_bytes() const;
    [[nodiscard]] std::size_t frame_bytes() const { return value_bytes() * channels; }
    bool operator==(const SampleFormat&) const = default;
};

struct RawFormat {
    std::string_view name;
    SampleFormat format;
    std::string_view description;
};

/// The formats that a user can name for a file without a header.
inline constexpr RawFormat raw_formats[] = {
    {"cu8", {Encoding::u8, 2}, "I/Q, unsigned 8-bit (rtl_sdr)"},
    {"cs8", {Encoding::s8, 2}, "I/Q, signed 8-bit (HackRF)"},
    {"cs16", {Encoding::s16, 2}, "I/Q, signed 16-bit"},
    {"cf32", {Encoding::f32, 2}, "I/Q, 32-bit float (Gqrx, GNU Radio)"},
    {"s16", {Encoding::s16, 1}, "audio, signed 16-bit"},
    {"f32", {Encoding::f32, 1}, "audio, 32-bit float"},
};

/// In any letter case.
std::optional<SampleFormat> parse_raw_format(std::string_view name);

/// "cu8"; empty for a format that is not among raw_formats.
std::string_view raw_format_name(const SampleFormat& format);

/// "16-bit", "32-bit float"
std::string_view to_string(Encoding encoding);

}  // namespace navwatch::recording
