#include "core/recording/unpack.hpp"

#include <limits>

#include "tests/core/recording/reading.hpp"

namespace navwatch::test {
namespace {

using namespace recording;
using Samples = std::vector<dsp::Sample>;

Samples unpacked(const std::string& bytes, const SampleFormat& format, SampleHealth* health = nullptr) {
    SampleHealth unused;
    Samples samples(bytes.size() / format.frame_bytes());
    unpack({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()}, format, samples,
           health ? *health : unused);
    return samples;
}

TEST_CASE("every encoding has its full scale at 1") {
    const Samples expected{{0.5F, -0.25F}};
    CHECK(unpacked("\xBF\x60", {Encoding::u8, 2}) == Samples{{63.5F / 128, -31.5F / 128}});
    CHECK(unpacked("\x40\xE0", {Encoding::s8, 2}) == expected);
    CHECK(unpacked(u16(0xC000) + u16(0x6000), {Encoding::u16, 2}) == expected);
    CHECK(unpacked(u16(0x4000) + u16(0xE000), {Encoding::s16, 2}) == expected);
    CHECK(unpacked(u16(0x0040) + u16(0x00E0), {Encoding::s16, 2, ByteOrder::big}) == expected);
    CHECK(unpacked(u16(0) + '\x40' + u16(0) + '\xE0', {Encoding::s24, 2}) == expected);
    CHECK(unpacked(u32(0x400000) + u32(-0x200000), {Encoding::s24_in_32, 2}) == expected);
    CHECK(unpacked(u32(0xC0000000) + u32(0x60000000), {Encoding::u32, 2}) == expected);
    CHECK(unpacked(u32(0x40000000) + u32(0xE0000000), {Encoding::s32, 2}) == expected);
    CHECK(unpacked(bytes_of(0.5F) + bytes_of(-0.25F), {Encoding::f32, 2}) == expected);
    CHECK(unpacked(bytes_of(0.5) + bytes_of(-0.25), {Encoding::f64, 2}) == expected);
}

TEST_CASE("one channel is real, and channels past the second are left out") {
    const std::string bytes = bytes_of(std::vector<float>{1, 2, 3, 4, 5, 6});
    CHECK(unpacked(bytes, {Encoding::f32, 1}) == Samples{1, 2, 3, 4, 5, 6});
    CHECK(unpacked(bytes, {Encoding::f32, 3}) == Samples{{1, 2}, {4, 5}});
}

TEST_CASE("values that cannot be computed with become zero, and are counted") {
    using Limits = std::numeric_limits<float>;
    SampleHealth health;
    const std::vector<float> values{Limits::quiet_NaN(), -Limits::infinity(), 1e30F, 32767};
    CHECK(unpacked(bytes_of(values), {Encoding::f32, 2}, &health) == Samples{{0, 0}, {0, 32767}});
    CHECK(health.invalid == 3);
    CHECK(health.clipped == 0);
}

TEST_CASE("only the end codes count as clipped") {
    SampleHealth health;
    unpacked(bytes_of(std::vector<std::uint8_t>{0, 1, 254, 255}), {Encoding::u8, 2}, &health);
    unpacked(bytes_of(std::vector<std::int16_t>{-32768, -32766, 32766, 32767}), {Encoding::s16, 2}, &health);
    CHECK(health.clipped == 4);
    CHECK(health.values == 8);
}

}  // namespace
}  // namespace navwatch::test
