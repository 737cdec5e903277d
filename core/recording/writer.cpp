#include "core/recording/writer.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstring>
#include <limits>
#include <stdexcept>

#include "core/message/units.hpp"
#include "core/recording/tar.hpp"

namespace navwatch::recording {
namespace {

constexpr std::string_view maker = "Navwatch " NAVWATCH_VERSION;

std::string labelled(const SignalFacts& facts) {
    return fmt::format("{} {}. Not for navigation.", simulated_mark, facts.description);
}

/// The inverse of unpack().
template <typename Value>
std::size_t pack_as(std::span<const dsp::Sample> samples, unsigned channels, float zero, float full_scale, char* out) {
    std::size_t clipped = 0;
    for (const dsp::Sample sample : samples) {
        for (unsigned channel = 0; channel < channels; ++channel, out += sizeof(Value)) {
            float exact = channel == 0 ? sample.real() : sample.imag();
            if constexpr (std::numeric_limits<Value>::is_integer) {
                const float whole = std::rint(exact * full_scale + zero);
                exact = std::clamp<float>(whole, std::numeric_limits<Value>::min(), std::numeric_limits<Value>::max());
                clipped += exact == whole ? 0 : 1;
            }
            const auto value = static_cast<Value>(exact);
            std::memcpy(out, &value, sizeof value);
        }
    }
    return clipped;
}

template <std::size_t Bytes>
std::string field_of_bytes(std::uint64_t value) {
    std::string bytes;
    for (std::size_t i = 0; i < Bytes; ++i) bytes += static_cast<char>(value >> (8 * i));
    return bytes;
}

std::string riff_chunk(std::string_view id, std::string content) {
    const std::string size = field_of_bytes<4>(content.size());
    content.resize(content.size() + content.size() % 2);
    return std::string(id) + size + content;
}

std::string format_chunk(const SignalFacts& facts) {
    const SampleFormat& format = facts.format;
    if (format.encoding == Encoding::s8) throw std::invalid_argument("WAV has no signed 8-bit samples: use cu8");
    if (facts.sample_rate_hz != std::floor(facts.sample_rate_hz)) {
        throw std::invalid_argument("the rate of a WAV file is a whole number; SigMF takes any");
    }
    const auto rate = static_cast<std::uint64_t>(facts.sample_rate_hz);
    const bool floats = format.encoding == Encoding::f32;
    return riff_chunk("fmt ", field_of_bytes<2>(floats ? 3 : 1) + field_of_bytes<2>(format.channels) +
                                  field_of_bytes<4>(rate) + field_of_bytes<4>(rate * format.frame_bytes()) +
                                  field_of_bytes<2>(format.frame_bytes()) +
                                  field_of_bytes<2>(8 * format.value_bytes()) + std::string(floats ? 2 : 0, '\0'));
}

/// A Windows SYSTEMTIME, or zeros.
std::string system_time(std::optional<double> unix_s) {
    std::string bytes;
    if (unix_s) {
        const auto ms = static_cast<std::uint64_t>(std::llround(*unix_s * 1000));
        const std::chrono::sys_days day{std::chrono::days{ms / 86'400'000}};
        const std::chrono::year_month_day date{day};
        for (const std::uint64_t word : std::initializer_list<std::uint64_t>{
                 static_cast<unsigned>(static_cast<int>(date.year())), static_cast<unsigned>(date.month()),
                 std::chrono::weekday{day}.c_encoding(), static_cast<unsigned>(date.day()), ms / 3'600'000 % 24,
                 ms / 60'000 % 60, ms / 1000 % 60, ms % 1000}) {
            bytes += field_of_bytes<2>(word);
        }
    }
    bytes.resize(16);
    return bytes;
}

/// The binary form, as read_auxi() takes it: the start, the end, the centre and the rate.
std::string auxi_chunk(const SignalFacts& facts, std::uint64_t frames) {
    constexpr std::size_t auxi_bytes = 164;
    std::optional<double> end_unix_s = facts.start_unix_s;
    if (end_unix_s) *end_unix_s += static_cast<double>(frames) / facts.sample_rate_hz;
    std::string content = system_time(facts.start_unix_s) + system_time(end_unix_s) +
                          field_of_bytes<4>(std::llround(facts.center_hz.value_or(0))) +
                          field_of_bytes<4>(std::llround(facts.sample_rate_hz));
    content.resize(auxi_bytes);
    return riff_chunk("auxi", content);
}

std::string sigmf_datatype(const SampleFormat& format) {
    const char kind = format.encoding == Encoding::f32 ? 'f' : format.encoding == Encoding::u8 ? 'u' : 'i';
    return fmt::format("{}{}{}{}", format.channels == 2 ? 'c' : 'r', kind, 8 * format.value_bytes(),
                       format.value_bytes() > 1 ? "_le" : "");
}

}  // namespace

std::size_t pack(std::span<const dsp::Sample> samples, const SampleFormat& format, std::string& out) {
    const std::size_t from = out.size();
    out.resize(from + samples.size() * format.frame_bytes());
    char* const bytes = out.data() + from;
    switch (format.encoding) {
        case Encoding::u8:
            return pack_as<std::uint8_t>(samples, format.channels, 127.5F, 0x1p7F, bytes);
        case Encoding::s8:
            return pack_as<std::int8_t>(samples, format.channels, 0, 0x1p7F, bytes);
        case Encoding::s16:
            return pack_as<std::int16_t>(samples, format.channels, 0, 0x1p15F, bytes);
        case Encoding::f32:
            return pack_as<float>(samples, format.channels, 0, 1, bytes);
        default:
            throw std::invalid_argument(fmt::format("{} samples cannot be written", to_string(format.encoding)));
    }
}

std::string wav_header(const SignalFacts& facts, std::optional<std::uint64_t> frames) {
    constexpr std::uint64_t unknown_size = UINT32_MAX;
    constexpr std::size_t ds64_bytes = 28;  // EBU Tech 3306, whose place a JUNK chunk keeps in a small file.
    const std::string chunks = format_chunk(facts) + auxi_chunk(facts, frames.value_or(0)) +
                               riff_chunk("LIST", "INFO" + riff_chunk("ISFT", std::string(maker) + '\0') +
                                                      riff_chunk("ICMT", labelled(facts) + '\0'));
    const std::uint64_t data_bytes = frames.value_or(0) * facts.format.frame_bytes();
    const std::uint64_t riff_bytes = 4 + (8 + ds64_bytes) + chunks.size() + 8 + data_bytes;
    const bool large = riff_bytes >= unknown_size;
    std::string sizes;
    if (large) sizes = field_of_bytes<8>(riff_bytes) + field_of_bytes<8>(data_bytes) + field_of_bytes<8>(*frames);
    sizes.resize(ds64_bytes);
    const auto stated = [&](std::uint64_t bytes) { return field_of_bytes<4>(frames && !large ? bytes : unknown_size); };
    return (large ? "RF64" : "RIFF") + stated(riff_bytes) + "WAVE" + riff_chunk(large ? "ds64" : "JUNK", sizes) +
           chunks + "data" + stated(data_bytes);
}

std::string sigmf_metadata(const SignalFacts& facts, std::string_view dataset) {
    using Json = nlohmann::ordered_json;
    Json global{{"core:datatype", sigmf_datatype(facts.format)},
                {"core:sample_rate", facts.sample_rate_hz},
                {"core:version", "1.0.0"},
                {"core:recorder", maker},
                {"core:description", labelled(facts)}};
    if (!dataset.empty()) global["core:dataset"] = dataset;
    Json capture{{"core:sample_start", 0}};
    if (facts.center_hz) capture["core:frequency"] = *facts.center_hz;
    if (facts.start_unix_s) capture["core:datetime"] = format_iso_time(*facts.start_unix_s);
    const Json metadata{{"global", global}, {"captures", Json::array({capture})}, {"annotations", Json::array()}};
    return metadata.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string sigmf_archive_header(const SignalFacts& facts, std::uint64_t frames) {
    const std::string metadata = sigmf_metadata(facts);
    return tar_header("simulated/simulated.sigmf-meta", metadata.size()) + metadata + tar_padding(metadata.size()) +
           tar_header("simulated/simulated.sigmf-data", frames * facts.format.frame_bytes());
}

std::string sigmf_archive_trailer(const SignalFacts& facts, std::uint64_t frames) {
    return tar_padding(frames * facts.format.frame_bytes()) + tar_end();
}

}  // namespace navwatch::recording
