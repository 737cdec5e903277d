#include "core/recording/raw.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "core/dsp/fft.hpp"
#include "core/recording/unpack.hpp"

namespace navwatch::recording {
namespace {

constexpr std::pair<std::string_view, std::string_view> other_magics[] = {
    {"PK\x03\x04", "a ZIP archive: unpack it first"},
    {"\x1F\x8B\x08", "compressed with gzip: unpack it first"},
    {"\xFD\x37zXZ", "compressed with xz: unpack it first"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd: unpack it first"},
    {"7z\xBC\xAF", "a 7-Zip archive: unpack it first"},
    {"Rar!\x1A", "a RAR archive: unpack it first"},
    {"\x89PNG", "a picture, not a recording"},
    {"\xFF\xD8\xFF\xE0", "a picture, not a recording"},
    {"\xFF\xD8\xFF\xE1", "a picture, not a recording"},
    {"%PDF-", "a PDF document, not a recording"},
};

std::vector<float> values_as(std::string_view bytes, Encoding encoding, SampleHealth& health) {
    const SampleFormat format{encoding, 1};
    std::vector<dsp::Sample> samples(bytes.size() / format.frame_bytes());
    unpack({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()}, format, samples, health);
    std::vector<float> values(samples.size());
    std::transform(samples.begin(), samples.end(), values.begin(), [](dsp::Sample x) { return x.real(); });
    return values;
}

/// Integers read as floats are scattered over all exponents.
bool looks_like_floats(std::string_view bytes) {
    SampleHealth health;
    const std::vector<float> values = values_as(bytes, Encoding::f32, health);
    const auto tiny =
        std::count_if(values.begin(), values.end(), [](float x) { return x != 0 && std::abs(x) < 1e-12F; });
    return (health.invalid + static_cast<std::uint64_t>(tiny)) * 20 < health.values;
}

/// The mean size of every second byte, read as `encoding`.
double byte_level(std::string_view bytes, Encoding encoding, std::size_t first) {
    SampleHealth health;
    const std::vector<float> values = values_as(bytes, encoding, health);
    double sum = 0;
    for (std::size_t i = first; i < values.size(); i += 2) sum += std::abs(values[i]);
    return 2 * sum / static_cast<double>(values.size() + 1);
}

/// I and Q read as one stream put each signal at two pitches that mirror about a quarter of the rate. Audio does not.
bool looks_like_pairs(const std::vector<float>& values) {
    constexpr std::size_t size = 64;
    dsp::Fft fft(size);
    std::vector<dsp::Sample> in(size);
    std::vector<dsp::Sample> out(size);
    std::vector<double> power(size / 2 + 1);
    for (std::size_t at = 0; at + size <= values.size(); at += size) {
        std::copy_n(&values[at], size, in.begin());
        fft.transform(in, out);
        for (std::size_t k = 0; k < power.size(); ++k) power[k] += dsp::power(out[k]);
    }
    double mirrored = 0;
    for (std::size_t k = 0; k < power.size(); ++k) mirrored += std::min(power[k], power[size / 2 - k]);
    return mirrored >= 0.25 * std::accumulate(power.begin(), power.end(), 0.0);
}

}  // namespace

SampleFormat guess_raw_format(std::string_view bytes) {
    Encoding encoding = Encoding::f32;
    if (!looks_like_floats(bytes)) {
        // The low bytes of 16-bit values are far louder than the high ones, while I and Q are alike.
        const double even = byte_level(bytes, Encoding::s8, 0);
        const double odd = byte_level(bytes, Encoding::s8, 1);
        if (std::abs(even - odd) < 0.1 * even)
            return {odd > byte_level(bytes, Encoding::u8, 1) ? Encoding::u8 : Encoding::s8, 2};
        encoding = Encoding::s16;
    }
    SampleHealth health;
    return {encoding, looks_like_pairs(values_as(bytes, encoding, health)) ? 2U : 1U};
}

double usual_rate_hz(const SampleFormat& format) {
    if (format.channels == 1) return 48'000;
    if (format.encoding == Encoding::u8) return 2'048'000;   // rtl_sdr
    if (format.encoding == Encoding::s8) return 10'000'000;  // hackrf_transfer
    return 768'000;                                          // airspyhf_rx
}

std::optional<std::string_view> identify_other_file(std::string_view head) {
    for (const auto& [magic, what] : other_magics) {
        if (head.starts_with(magic)) return what;
    }
    // Quiet 8-bit samples stay near 127, so they too can be all letters, but never blanks.
    const auto is_text = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t'; };
    if (std::all_of(head.begin(), head.end(), is_text) && head.find_first_of(" \n") != std::string_view::npos) {
        return "text, not a recording";
    }
    return std::nullopt;
}

}  // namespace navwatch::recording
