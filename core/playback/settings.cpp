#include "core/playback/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/message/units.hpp"
#include "core/recording/file_name.hpp"
#include "core/recording/limits.hpp"
#include "core/recording/raw.hpp"

namespace navwatch::playback {
namespace {

using recording::Container;
using recording::Content;
using recording::Header;
using recording::NameFacts;
using recording::SampleFormat;

constexpr const char* from_user = "as given";
constexpr const char* from_header = "from the header";
constexpr const char* from_name = "from the file name";

template <typename T>
struct Sourced {
    std::optional<T> value;
    std::string source;
};

template <typename T>
Sourced<T> first_known(const std::optional<T>& user, const std::optional<T>& header, const std::optional<T>& name) {
    if (user) return {user, from_user};
    if (header) return {header, from_header};
    return {name, name ? from_name : ""};
}

/// A WAV or SDRangel header cannot be wrong about its own samples, and one flag may serve several files.
Sourced<SampleFormat> choose_format(const Header& header, const NameFacts& name, const Options& options) {
    const bool open_to_user = header.container == Container::raw || header.container == Container::sigmf;
    return first_known(open_to_user ? options.format : std::nullopt, header.format, name.format);
}

Content choose_content(const SampleFormat& format, const Header& header, const NameFacts& name,
                       const Options& options) {
    if (format.channels == 1) return Content::audio;
    if (options.stereo != Stereo::automatic) return options.stereo == Stereo::iq ? Content::iq : Content::audio;
    if (header.container == Container::raw || options.format == format || options.swap_iq) return Content::iq;
    if (header.content != Content::unknown) return header.content;
    if (name.content != Content::unknown) return name.content;

    constexpr double fastest_sound_card_hz = 192e3;
    return header.center_hz || header.sample_rate_hz > fastest_sound_card_hz ? Content::iq : Content::unknown;
}

/// For audio the centre is the dial frequency, which only a recorder knows, and which only upper sideband is offset
/// from.
std::optional<double> center_in_name(const NameFacts& name, Content content) {
    if (content == Content::iq) return name.center_hz;
    if (name.other_demodulation || (content == Content::audio && !name.center_from_recorder)) return std::nullopt;
    return name.center_hz;
}

[[noreturn]] void ask(const Header& header, const NameFacts& name, const Options& options,
                      const std::optional<SampleFormat>& format, const std::optional<double>& rate_hz) {
    namespace limits = recording::limits;
    Ambiguous::Question question{
        .needs_format = !format, .needs_rate = !rate_hz, .format = format.value_or(header.likely_format)};
    const double likely_hz =
        header.likely_rate_hz.value_or(name.likely_rate_hz.value_or(recording::usual_rate_hz(question.format)));
    question.sample_rate_hz =
        rate_hz.value_or(std::clamp(likely_hz, limits::min_sample_rate_hz, limits::max_sample_rate_hz));
    const Content content = choose_content(question.format, header, name, options);
    question.center_hz = first_known(options.center_hz, header.center_hz, center_in_name(name, content)).value;
    const char* missing = format    ? "the sample rate is"
                          : rate_hz ? "the sample format is"
                                    : "the sample format and rate are";
    throw Ambiguous(fmt::format("{}, so {} not known", header.gap, missing), question);
}

void check_limits(const Settings& settings) {
    namespace limits = recording::limits;
    if (!(settings.sample_rate_hz >= limits::min_sample_rate_hz &&
          settings.sample_rate_hz <= limits::max_sample_rate_hz)) {
        throw recording::Error(fmt::format("a sample rate of {:.10g} S/s is outside the limits, {} S/s to {} MS/s",
                                           settings.sample_rate_hz, limits::min_sample_rate_hz,
                                           limits::max_sample_rate_hz / 1e6));
    }
    if (settings.center_hz && !(*settings.center_hz >= 0 && *settings.center_hz <= limits::max_center_hz)) {
        throw recording::Error(fmt::format("a centre frequency of {:.10g} Hz is outside the limits, 0 to {} GHz",
                                           *settings.center_hz, limits::max_center_hz / 1e9));
    }
    if (settings.format.channels > limits::channels) {
        throw recording::Error(
            fmt::format("it has {} channels; the limit is {}", settings.format.channels, limits::channels));
    }
}

std::string format_in_words(const Header& header, const Settings& settings) {
    const unsigned channels = settings.format.channels;
    const std::string layout = settings.content == Content::iq      ? "I/Q"
                               : channels == 1                      ? "mono audio"
                               : settings.content == Content::audio ? "stereo audio"
                                                                    : fmt::format("{} channels", channels);
    if (header.container == Container::coded_audio) return fmt::format("{}, {}", header.title, layout);
    return fmt::format("{}, {}, {}", header.title, to_string(settings.format.encoding), layout);
}

}  // namespace

bool Settings::same_band(const Settings& other) const {
    // Two measurements of one clock differ a little.
    return format == other.format && origin == other.origin && center_hz == other.center_hz &&
           std::abs(sample_rate_hz / other.sample_rate_hz - 1) < 1e-5;
}

Settings resolve_settings(const Header& header, const std::string& file_name, const Options& options) {
    const NameFacts name = recording::read_file_name(file_name);
    const Sourced format = choose_format(header, name, options);
    Sourced rate = first_known(options.sample_rate_hz, header.sample_rate_hz, name.sample_rate_hz);
    if (!format.value || !rate.value) ask(header, name, options, format.value, rate.value);
    if (header.rate_measured && !options.sample_rate_hz) rate.source = "measured from its GNSS timestamps";

    const Content content = choose_content(*format.value, header, name, options);
    const Sourced center = first_known(options.center_hz, header.center_hz, center_in_name(name, content));
    std::optional<recording::Timestamp> given_start;
    if (options.start_unix_s) given_start = recording::Timestamp{*options.start_unix_s};
    Sourced start = first_known(given_start, header.start, name.start);

    Settings settings{*format.value, content, *rate.value, center.value};
    check_limits(settings);
    settings.facts = {
        {"Format", format_in_words(header, settings), format.source},
        {"Rate", fmt::format("{:.10g} S/s", std::round(*rate.value * 1000) / 1000), rate.source},
        {center.value && content == Content::audio ? "Dial" : "Centre",
         center.value ? format_frequency(*center.value) : "not known, so frequencies are offsets", center.source}};
    if (start.value) {
        settings.start_unix_s = start.value->unix_s;
        const bool confirmed =
            name.start && name.start->zone_known && std::abs(name.start->unix_s - start.value->unix_s) < 60;
        if (!start.value->zone_known && !confirmed) start.source += ", which gives no time zone: it may be local time";
        settings.facts.push_back({"Start", format_utc(start.value->unix_s), start.source});
    }
    if (header.simulated) {
        settings.origin = Origin::simulated;
        settings.facts.push_back({"Origin", "simulated by Navwatch: no station sent this", from_header});
    }
    if (options.format && options.format != format.value) {
        settings.notes.emplace_back("The sample format that was given is not used, because the file states its own.");
    }
    if (settings.format.channels > 2) {
        settings.notes.push_back(
            fmt::format("Only the first two of its {} channels are decoded.", settings.format.channels));
    }
    return settings;
}

}  // namespace navwatch::playback
