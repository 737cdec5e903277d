#include "core/nmea/nrm.hpp"

#include <fmt/format.h>

#include "core/message/navtex.hpp"
#include "core/nmea/fields.hpp"

namespace navwatch::nmea {
namespace {

using watch::NavtexMask;

constexpr unsigned request_function = 0;
constexpr unsigned last_function = 3;

std::string mask_report(const watch::NavtexMasks& masks, std::size_t frequency, std::size_t use) {
    const NavtexMask& mask = masks[frequency][use];
    return frame(fmt::format("CRNRM,{},{},{:08X},{:08X},R", use + 1, frequency + 1, mask.stations,
                             mask.subjects | NavtexMask::protected_subjects));
}

Lines mask_reports(const watch::NavtexMasks& masks) {
    Lines lines;
    for (std::size_t frequency = 0; frequency < masks.size(); ++frequency) {
        for (std::size_t use = 0; use < masks[frequency].size(); ++use)
            lines.push_back(mask_report(masks, frequency, use));
    }
    return lines;
}

NrmAnswer bad_field(const Sentence& command, std::string_view name) {
    constexpr int problem_with_a_field = 11;
    std::string_view talker = command.talker;
    return {
        .reply = {frame(fmt::format("CRNAK,{},NRM,,{},BAD {}", take_field(talker, 6), problem_with_a_field, name))}};
}

/// An empty field leaves the letters as they are.
bool read_letters(std::string_view field, std::uint32_t& letters) {
    if (field.empty()) return true;
    const auto value = field.size() == 8 ? parse_unsigned(field, 16) : std::nullopt;
    if (value) letters = *value & NavtexMask::all;
    return value.has_value();
}

}  // namespace

bool StoredRequest::wants(std::string_view id) const {
    if (!is_navtex_id(id)) return mask == NavtexMask{};
    return (mask.stations >> (id[0] - 'A') & mask.subjects >> (id[1] - 'A') & 1U) != 0;
}

bool is_nrm_request(const Sentence& sentence) {
    if (sentence.talker == "P") return false;
    if (sentence.formatter == "CRQ") return sentence.field(1) == "NRM";
    // Older equipment leaves out the field that tells a command from a report.
    return sentence.formatter == "NRM" &&
           (sentence.fields.size() < 5 ? sentence.talker != "CR" : sentence.field(5) == "C");
}

NrmAnswer answer_nrm(const Sentence& sentence, watch::NavtexMasks masks) {
    if (sentence.formatter == "CRQ") return {.reply = mask_reports(masks)};

    const auto function = parse_unsigned(sentence.field(1));
    if (!function || *function > last_function) return bad_field(sentence, "FUNCTION CODE");
    const std::size_t frequency = parse_unsigned(sentence.field(2)).value_or(0) - std::size_t{1};
    if (frequency >= masks.size()) return bad_field(sentence, "FREQUENCY INDEX");

    NavtexMask mask = function == request_function ? NavtexMask{} : masks[frequency][*function - 1];
    if (!read_letters(sentence.field(3), mask.stations)) return bad_field(sentence, "STATION MASK");
    if (!read_letters(sentence.field(4), mask.subjects)) return bad_field(sentence, "SUBJECT MASK");
    if (function == request_function) return {.request = StoredRequest{watch::navtex_frequencies_hz[frequency], mask}};

    mask.subjects |= NavtexMask::protected_subjects;
    const bool changed = masks[frequency][*function - 1] != mask;
    masks[frequency][*function - 1] = mask;
    return {.reply = {mask_report(masks, frequency, *function - 1)},
            .masks = changed ? std::optional(masks) : std::nullopt};
}

}  // namespace navwatch::nmea
