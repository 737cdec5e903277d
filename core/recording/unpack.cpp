#include "core/recording/unpack.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <vector>

#include "core/dsp/simd.hpp"

namespace navwatch::recording {
namespace {

static_assert(std::endian::native == std::endian::little);

/// Some programs write floats on the scale of 32-bit integers. Far above that, powers overflow a float.
constexpr float largest_valid = 0x1p32F;

template <typename Value>
[[gnu::always_inline]] inline void scale_values(const std::uint8_t* bytes, std::span<float> out, float zero,
                                                float full_scale) {
    const float gain = 1 / full_scale;
    for (std::size_t i = 0; i < out.size(); ++i) {
        Value value;
        std::memcpy(&value, bytes + i * sizeof value, sizeof value);
        out[i] = (static_cast<float>(value) - zero) * gain;
    }
}

void scale_packed_24(const std::uint8_t* bytes, std::span<float> out) {
    for (std::size_t i = 0; i < out.size(); ++i, bytes += 3) {
        const int value = bytes[0] + bytes[1] * 0x100 + static_cast<std::int8_t>(bytes[2]) * 0x10000;
        out[i] = static_cast<float>(value) * 0x1p-23F;
    }
}

NAVWATCH_SIMD_CLONES void to_floats(const std::uint8_t* bytes, Encoding encoding, std::span<float> out) {
    switch (encoding) {
        case Encoding::u8:
            return scale_values<std::uint8_t>(bytes, out, 127.5F, 0x1p7F);
        case Encoding::s8:
            return scale_values<std::int8_t>(bytes, out, 0, 0x1p7F);
        case Encoding::u16:
            return scale_values<std::uint16_t>(bytes, out, 0x1p15F, 0x1p15F);
        case Encoding::s16:
            return scale_values<std::int16_t>(bytes, out, 0, 0x1p15F);
        case Encoding::s24:
            return scale_packed_24(bytes, out);
        case Encoding::s24_in_32:
            return scale_values<std::int32_t>(bytes, out, 0, 0x1p23F);
        case Encoding::u32:
            return scale_values<std::uint32_t>(bytes, out, 0x1p31F, 0x1p31F);
        case Encoding::s32:
            return scale_values<std::int32_t>(bytes, out, 0, 0x1p31F);
        case Encoding::f32:
            return scale_values<float>(bytes, out, 0, 1);
        case Encoding::f64:
            return scale_values<double>(bytes, out, 0, 1);
    }
}

std::int32_t magnitude_bits(float value) {
    std::int32_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return bits & 0x7FFFFFFF;
}

/// Compares bit patterns, which order as magnitudes do: comparisons of floats may trap, so they are not vectorised.
NAVWATCH_SIMD_CLONES void screen_values(std::span<float> values, float clip_level, SampleHealth& health) {
    const std::int32_t clip = magnitude_bits(clip_level);
    const std::int32_t one = magnitude_bits(1);
    const std::int32_t largest = magnitude_bits(largest_valid);
    std::uint32_t clipped = 0;
    std::uint32_t invalid = 0;
    for (const float value : values) {
        const std::int32_t size = magnitude_bits(value);
        clipped += static_cast<std::uint32_t>(size >= clip) & static_cast<std::uint32_t>(size <= one);
        invalid += static_cast<std::uint32_t>(size > largest);
    }
    if (invalid > 0) {
        std::replace_if(
            values.begin(), values.end(), [&](float value) { return magnitude_bits(value) > largest; }, 0.0F);
    }
    health.values += values.size();
    health.clipped += clipped;
    health.invalid += invalid;
}

/// The first two channels alone, in this machine's byte order.
std::vector<std::uint8_t> plain_copy(std::span<const std::uint8_t> bytes, const SampleFormat& format,
                                     std::size_t frames) {
    const std::size_t width = format.value_bytes();
    const std::size_t kept = width * std::min(format.channels, 2U);
    std::vector<std::uint8_t> plain(frames * kept);
    for (std::size_t i = 0; i < frames; ++i) std::copy_n(&bytes[i * width * format.channels], kept, &plain[i * kept]);
    if (format.order == ByteOrder::big) {
        for (std::size_t at = 0; at < plain.size(); at += width) std::reverse(&plain[at], &plain[at] + width);
    }
    return plain;
}

}  // namespace

void unpack(std::span<const std::uint8_t> bytes, const SampleFormat& format, std::span<dsp::Sample> out,
            SampleHealth& health) {
    std::vector<std::uint8_t> plain;
    if (format.channels > 2 || format.order == ByteOrder::big) {
        plain = plain_copy(bytes, format, out.size());
        bytes = plain;
    }
    const std::span values(reinterpret_cast<float*>(out.data()), out.size() * std::min(format.channels, 2U));
    to_floats(bytes.data(), format.encoding, values);
    screen_values(values, format.value_bytes() == 1 ? 1 - 0x1p-7F : 1 - 0x1p-15F, health);
    if (format.channels == 1) {
        // Backwards, so that no value is overwritten before it has moved.
        for (std::size_t i = out.size(); i-- > 0;) out[i] = {values[i], 0};
    }
}

}  // namespace navwatch::recording
