#include "core/recording/file_name.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "core/recording/quantity.hpp"
#include "core/recording/text.hpp"

namespace navwatch::recording {
namespace {

constexpr std::string_view time_layouts[] = {
    "YYYYMMDD_hhmmss",          // Gqrx, SDR#, HDSDR, SDRuno, kiwirecorder, airspyhf_rx
    "YYYY_MM_DD_hh_mm_ss_fff",  // SDRangel
    "YYYY_MM_DD_hh_mm_ss",      // ISO 8601, as far as a file name allows
    "YYYY_MM_DD_hhmmss",        //
    "hh_mm_ss_DD_MM_YYYY",      // SDR++
    "DD_BBB_YYYY_hhmmss.fff",   // SDR Console
    "DD_BBB_YYYY_hhmmss",
};

/// Extensions that GNU Radio, UHD and others use for our raw formats.
constexpr std::pair<std::string_view, std::string_view> format_aliases[] = {
    {"cfile", "cf32"}, {"fc32", "cf32"}, {"sc16", "cs16"}, {"ci16", "cs16"}, {"sc8", "cs8"}, {"ci8", "cs8"}};

constexpr double usual_rates_hz[] = {8000,  11025, 12000, 16000, 22050, 24000, 32000,  44100,  48000,
                                     96000, 192e3, 250e3, 384e3, 768e3, 912e3, 1024e3, 2048e3, 2400e3};

/// Below this, a frequency that a person typed is more likely a tone, a bandwidth or a rate.
constexpr double lowest_typed_center_hz = 400e3;
constexpr double lowest_vhf_hz = 30e6;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// A number and the letters after it, or letters alone.
struct NameToken {
    std::string number;
    std::string word;

    [[nodiscard]] std::optional<double> value() const { return parse_hertz(number + word); }
    [[nodiscard]] bool is_bare_number() const { return !number.empty() && word.empty(); }
    [[nodiscard]] bool is_frequency() const { return is_one_of(word, {"hz", "khz", "mhz", "ghz"}) && value(); }
    [[nodiscard]] bool is_rate() const { return is_one_of(word, {"sps", "ksps", "msps"}) && value(); }
};
using NameTokens = std::vector<NameToken>;

NameTokens tokenise(std::string_view text) {
    const auto take = [&](auto belongs) {
        std::string run;
        for (; !text.empty() && belongs(text.front()); text.remove_prefix(1)) run += text.front();
        return run;
    };
    NameTokens tokens;
    while (!text.empty()) {
        NameToken token{take(is_digit)};
        if (!token.number.empty() && text.size() > 1 && (text[0] == '.' || text[0] == ',') && is_digit(text[1])) {
            const char point = text[0];
            text.remove_prefix(1);
            const std::string fraction = take(is_digit);
            // "0,518MHz" has a decimal comma. "4,209kHz" may not, and stays unreadable.
            const bool grouped = point == ',' && fraction.size() == 3 && !trim(text).starts_with('m');
            token.number += (grouped ? ',' : '.') + fraction;
        }
        token.word = take(is_letter);
        if (token.number.empty() && token.word.empty()) {
            text.remove_prefix(1);
        } else if (!tokens.empty() && tokens.back().is_bare_number() && token.number.empty() &&
                   (token.word.ends_with("hz") || token.word.ends_with("sps"))) {
            tokens.back().word = token.word;
        } else {
            tokens.push_back(token);
        }
    }
    return tokens;
}

bool has_word(const NameTokens& tokens, std::initializer_list<std::string_view> words) {
    return std::any_of(tokens.begin(), tokens.end(),
                       [&](const NameToken& token) { return is_one_of(token.word, words); });
}

struct FoundTime {
    Timestamp time;
    std::size_t begin;
    std::size_t end;
};

std::optional<FoundTime> find_time(std::string_view name) {
    for (std::size_t at = 0; at < name.size(); ++at) {
        if (at > 0 && is_digit(name[at - 1])) continue;
        for (const std::string_view layout : time_layouts) {
            const std::optional<double> unix_s = match_time(name.substr(at), layout);
            if (!unix_s) continue;
            const std::size_t end = at + layout.size();
            const char next = end < name.size() ? name[end] : ' ';
            if (next == 'z') return FoundTime{{*unix_s, true}, at, end + 1};
            if (!is_digit(next) && !is_letter(next)) return FoundTime{{*unix_s, false}, at, end};
        }
    }
    return std::nullopt;
}

std::optional<SampleFormat> format_from_extensions(std::string_view name) {
    // Not only the last: a part of a split file is "band.cu8.001".
    for (std::size_t dot = name.rfind('.'); dot != std::string_view::npos; dot = name.rfind('.')) {
        std::string_view word = name.substr(dot + 1);
        for (const auto& [alias, format] : format_aliases) {
            if (word == alias) word = format;
        }
        if (const std::optional<SampleFormat> format = parse_raw_format(word)) return format;
        name = name.substr(0, dot);
    }
    return std::nullopt;
}

/// Recorders put the frequency right beside the time, so one that the user added elsewhere does not mislead.
void read_recorder_fields(const NameTokens& before, const NameTokens& after, NameFacts& facts) {
    const bool gqrx_iq =
        after.size() >= 3 && after[0].is_bare_number() && after[1].is_bare_number() && after[2].word == "fc";
    const bool gqrx = gqrx_iq || (!before.empty() && before.back().word == "gqrx");
    const bool sdrpp = before.size() >= 2 && before.back().is_frequency() &&
                       is_one_of(before[before.size() - 2].word, {"baseband", "audio"});
    const bool bare_hz =
        !after.empty() && after[0].is_bare_number() && (gqrx || (facts.start->zone_known && after[0].value() >= 10e3));
    if (!sdrpp && !after.empty() && (bare_hz || after[0].is_frequency())) {
        facts.center_hz = after[0].value();
    } else if (!before.empty() && before.back().is_frequency()) {
        facts.center_hz = before.back().value();
    }
    facts.center_from_recorder = facts.center_hz.has_value();

    if (gqrx) facts.start->zone_known = true;
    if (gqrx_iq) {
        facts.sample_rate_hz = after[1].value();
        facts.format = facts.format.value_or(SampleFormat{Encoding::f32, 2});
        facts.content = Content::iq;
    } else if (sdrpp) {
        facts.content = before[before.size() - 2].word == "audio" ? Content::audio : Content::iq;
    } else if (has_word(after, {"iq", "rf"})) {
        facts.content = Content::iq;
    } else if (has_word(after, {"af"})) {
        facts.content = Content::audio;
    }
    facts.other_demodulation = has_word(after, {"lsb", "lsn", "am", "amn", "sam", "cw", "cwn", "fm", "nfm", "nbfm"});
}

void read_typed_fields(const NameTokens& tokens, NameFacts& facts) {
    std::vector<double> frequencies_hz;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::optional<double> value = tokens[i].value();
        if (!value) continue;
        if (tokens[i].is_rate() && !facts.sample_rate_hz) facts.sample_rate_hz = value;
        if (std::count(std::begin(usual_rates_hz), std::end(usual_rates_hz), *value) > 0) {
            facts.likely_rate_hz = value;
        } else if (tokens[i].is_frequency() && *value >= lowest_typed_center_hz) {
            frequencies_hz.push_back(*value);
        }
        // rtl_433: "g001_0.518M_250k.cu8".
        if (facts.format && i > 0 && tokens[i].word == "k" && tokens[i - 1].word == "m" && tokens[i - 1].value() &&
            !facts.sample_rate_hz && facts.likely_rate_hz == value) {
            frequencies_hz.push_back(*tokens[i - 1].value());
            facts.sample_rate_hz = value;
        }
    }
    if (!facts.center_hz && frequencies_hz.size() == 1) facts.center_hz = frequencies_hz.front();
}

}  // namespace

NameFacts read_file_name(std::string_view path) {
    std::string name = to_lower(base_name(path));
    NameFacts facts{.format = format_from_extensions(name)};
    if (const std::optional<FoundTime> found = find_time(name)) {
        facts.start = found->time;
        if (name.ends_with(".sdriq")) facts.start->zone_known = true;
        read_recorder_fields(tokenise(name.substr(0, found->begin)), tokenise(name.substr(found->end)), facts);
        std::fill_n(&name[found->begin], found->end - found->begin, '_');
    }
    read_typed_fields(tokenise(name), facts);
    if (facts.center_hz == 0.0) facts.center_hz.reset();
    if (facts.center_hz >= lowest_vhf_hz) facts.other_demodulation = true;
    return facts;
}

}  // namespace navwatch::recording
