#include "core/recording/sigmf_metadata.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/recording/buffered_source.hpp"
#include "core/recording/error.hpp"
#include "core/recording/limits.hpp"
#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

constexpr std::string_view sigmf_keys[] = {
    "core:datatype",       "core:sample_rate", "core:num_channels", "core:dataset",
    "core:trailing_bytes", "core:offset",      "core:sample_start", "core:header_bytes",
    "core:datetime",       "core:frequency",   "core:description",
};

/// The values of one JSON object that we use, as text.
class SigmfFields {
public:
    void set(std::string_view key, std::string value) {
        const auto* known = std::find(std::begin(sigmf_keys), std::end(sigmf_keys), key);
        if (known == std::end(sigmf_keys)) return;
        std::erase_if(values_, [&](const auto& field) { return field.first == key; });
        values_.emplace_back(*known, std::move(value));
    }

    [[nodiscard]] std::string_view text(std::string_view key) const {
        for (const auto& [name, value] : values_) {
            if (name == key) return trim(value);
        }
        return {};
    }

    /// A number in quotes is taken too: files edited by hand have them.
    [[nodiscard]] std::optional<double> number(std::string_view key) const {
        const std::optional<double> value = parse_number(text(key));
        if (!value && !text(key).empty()) throw Error(complaint(key, "a number"));
        return value;
    }

    [[nodiscard]] std::uint64_t count(std::string_view key, std::uint64_t otherwise = 0) const {
        const std::optional<double> value = number(key);
        if (!value) return otherwise;
        if (*value < 0 || *value > 0x1p52 || *value != std::floor(*value)) throw Error(complaint(key, "a count"));
        return static_cast<std::uint64_t>(*value);
    }

    [[nodiscard]] std::string complaint(std::string_view key, std::string_view wanted) const {
        return fmt::format("its SigMF metadata gives {} as {}, which is not {}", key, quote(text(key)), wanted);
    }

private:
    std::vector<std::pair<std::string_view, std::string>> values_;
};

/// Keeps "global" and "captures" as they stream past. Annotations can run to many megabytes, and are never stored.
class SigmfCollector : public nlohmann::json_sax<nlohmann::json> {
public:
    SigmfFields global;
    std::vector<SigmfFields> captures;
    std::size_t error_at = 0;

    bool null() override { return true; }
    bool binary(binary_t& /*value*/) override { return true; }
    bool boolean(bool value) override { return keep(value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override { return keep(std::to_string(value)); }
    bool number_unsigned(number_unsigned_t value) override { return keep(std::to_string(value)); }
    bool number_float(number_float_t value, const string_t& /*text*/) override { return keep(fmt::to_string(value)); }
    bool string(string_t& value) override { return keep(value); }
    bool start_array(std::size_t /*size*/) override { return keep("[…]") && descend(); }
    bool end_array() override { return ascend(); }
    bool end_object() override { return ascend(); }

    bool start_object(std::size_t /*size*/) override {
        if (section_ == "captures" && depth_ == 2) {
            if (captures.size() == limits::captures) {
                throw Error(
                    fmt::format("its SigMF metadata has more than {} captures, which is the limit", limits::captures));
            }
            captures.emplace_back();
        }
        return keep("{…}") && descend();
    }

    bool key(string_t& name) override {
        (depth_ == 1 ? section_ : key_) = name;
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& /*error*/) override {
        error_at = position;
        return false;
    }

private:
    bool keep(std::string value) {
        if (section_ == "global" && depth_ == 2)
            global.set(key_, std::move(value));
        else if (section_ == "captures" && depth_ == 3 && !captures.empty())
            captures.back().set(key_, std::move(value));
        return true;
    }

    bool descend() {
        if (++depth_ <= limits::metadata_nesting) return true;
        throw Error(fmt::format("its SigMF metadata is nested more than {} deep, which is the limit",
                                limits::metadata_nesting));
    }

    bool ascend() {
        --depth_;
        return true;
    }

    std::size_t depth_ = 0;
    std::string section_;
    std::string key_;
};

/// "cf32_le", "ri16_be", "cu8"
void read_datatype(const SigmfFields& global, SigmfMetadata& metadata) {
    constexpr std::pair<std::string_view, Encoding> types[] = {
        {"u8", Encoding::u8},   {"i8", Encoding::s8},   {"u16", Encoding::u16}, {"i16", Encoding::s16},
        {"u32", Encoding::u32}, {"i32", Encoding::s32}, {"f32", Encoding::f32}, {"f64", Encoding::f64}};
    std::string name = to_lower(global.text("core:datatype"));
    if (name.empty()) throw Error("its SigMF metadata has no core:datatype in \"global\"");
    const ByteOrder order = name.ends_with("_be") ? ByteOrder::big : ByteOrder::little;
    if (name.ends_with("_be") || name.ends_with("_le")) name.resize(name.size() - 3);

    const std::uint64_t streams = global.count("core:num_channels", 1);
    if (streams == 0 || streams > UINT16_MAX)
        throw Error(global.complaint("core:num_channels", "a number of channels"));
    for (const auto& [type, encoding] : types) {
        if (name != fmt::format("c{}", type) && name != fmt::format("r{}", type)) continue;
        metadata.content = name.front() == 'c' ? Content::iq : Content::audio;
        metadata.format = {encoding, static_cast<unsigned>(streams) * (name.front() == 'c' ? 2 : 1), order};
        return;
    }
    throw Error(global.complaint("core:datatype", "a SigMF sample type such as cf32_le or ci16_le"));
}

void read_captures(const SigmfCollector& fields, SigmfMetadata& metadata) {
    for (const SigmfFields& capture : fields.captures) {
        const std::string_view datetime = capture.text("core:datetime");
        std::optional<Timestamp> start = parse_iso_time(datetime);
        if (!start && !datetime.empty() && metadata.warnings.empty()) {
            metadata.warnings.push_back(
                fmt::format("core:datetime is {}, not an ISO 8601 time, and is not used.", quote(datetime)));
        }
        metadata.captures.push_back({capture.count("core:sample_start"), capture.count("core:header_bytes"),
                                     capture.number("core:frequency"), start});
    }
    if (metadata.captures.empty()) metadata.captures.emplace_back();
    std::stable_sort(metadata.captures.begin(), metadata.captures.end(),
                     [](const SigmfCapture& a, const SigmfCapture& b) { return a.first_frame < b.first_frame; });

    // Indices should count from core:offset, but some writers count from the start of each file.
    const std::uint64_t offset = fields.global.count("core:offset");
    if (metadata.captures.front().first_frame < offset) return;
    for (SigmfCapture& capture : metadata.captures) capture.first_frame -= offset;
}

}  // namespace

SigmfMetadata read_sigmf_metadata(ByteSource& source, std::uint64_t offset, std::uint64_t bytes) {
    if (bytes > limits::metadata_bytes) {
        throw Error(
            fmt::format("its SigMF metadata is larger than {} MiB, which is the limit", limits::metadata_bytes >> 20));
    }
    const std::string text = decode_text(read_bytes(source, offset, static_cast<std::size_t>(bytes)));
    if (trim(text).empty()) throw Error("its SigMF metadata is empty");
    SigmfCollector fields;
    constexpr bool to_the_end = true;
    constexpr bool with_comments = true;
    if (!nlohmann::json::sax_parse(text, &fields, nlohmann::json::input_format_t::json, to_the_end, with_comments)) {
        const std::string_view before = std::string_view(text).substr(0, std::max<std::size_t>(fields.error_at, 1) - 1);
        throw Error(fmt::format("its SigMF metadata is not valid JSON at line {}",
                                1 + std::count(before.begin(), before.end(), '\n')));
    }

    SigmfMetadata metadata;
    read_datatype(fields.global, metadata);
    metadata.sample_rate_hz = fields.global.number("core:sample_rate");
    metadata.dataset = base_name(fields.global.text("core:dataset"));
    metadata.trailing_bytes = fields.global.count("core:trailing_bytes");
    metadata.simulated = fields.global.text("core:description").starts_with(simulated_mark);
    read_captures(fields, metadata);
    return metadata;
}

}  // namespace navwatch::recording
