#include "bridge/api/frames.hpp"

#include <algorithm>
#include <bit>

namespace navwatch::bridge {
namespace {

enum class FrameKind : std::uint16_t { iq = 1, spectrum = 2 };

template <typename... Fields>
std::string header(Fields... fields) {
    static_assert(std::endian::native == std::endian::little);
    std::string bytes;
    (bytes.append(reinterpret_cast<const char*>(&fields), sizeof fields), ...);
    return bytes;
}

}  // namespace

std::string iq_frame(std::uint16_t stream, std::uint64_t first_sample, double unix_s,
                     std::span<const dsp::Sample> samples) {
    float peak = 1e-20F;
    for (const dsp::Sample sample : samples) peak = std::max({peak, std::abs(sample.real()), std::abs(sample.imag())});
    const float scale = peak / 2047;
    const auto twelve_bits = [&](float value) { return static_cast<std::uint32_t>(std::lrint(value / scale)) & 0xFFF; };

    std::string frame = header(FrameKind::iq, stream, scale, first_sample, unix_s);
    for (const dsp::Sample sample : samples) {
        const std::uint32_t pair = twelve_bits(sample.real()) | twelve_bits(sample.imag()) << 12;
        for (const int shift : {0, 8, 16}) frame += static_cast<char>(pair >> shift);
    }
    return frame;
}

std::string spectrum_frame(std::uint16_t source, double unix_s, const receiver::SpectrumRow& row) {
    constexpr float db_per_step = 0.625F;
    std::string frame = header(FrameKind::spectrum, source, std::uint32_t{0}, row.low_hz, row.high_hz, unix_s);
    for (const float level : row.level_dbfs) {
        frame += static_cast<char>(std::lrint(std::clamp(255 + level / db_per_step, 0.0F, 255.0F)));
    }
    return frame;
}

}  // namespace navwatch::bridge
