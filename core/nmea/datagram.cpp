#include "core/nmea/datagram.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace navwatch::nmea {
namespace {

struct Part {
    unsigned number = 1;
    unsigned total = 1;
};

Part part_of_message(const Sentence& sentence) {
    if (sentence.formatter != "NRX" && sentence.formatter != "ALF" && sentence.formatter != "ALC") return {};
    return {.number = parse_unsigned(sentence.field(2)).value_or(1),
            .total = parse_unsigned(sentence.field(1)).value_or(1)};
}

}  // namespace

Lines DatagramFramer::wrap(const Lines& sentences) {
    Lines datagrams;
    for (const std::string& line : sentences) {
        const Sentence sentence = parse(std::string_view(line).substr(0, line.find('\r'))).value();
        std::string tags;
        if (const Part part = part_of_message(sentence); part.total > 1) {
            if (part.number == 1) group_ = group_ % 99 + 1;
            tags = fmt::format("g:{}-{}-{},", part.number, part.total, group_);
        }
        const std::string source = identity(sentence.talker);
        int& count = line_counts_[source];
        count = count % 999 + 1;
        tags += fmt::format("s:{},n:{}", source, count);
        datagrams.push_back(fmt::format("{}\\{}{}\\{}", datagram_header, tags, checksum_suffix(tags), line));
    }
    return datagrams;
}

bool DatagramFramer::is_addressed(const Sentence& sentence) const {
    const auto& named = sentence.destinations;
    return named.empty() || std::find(named.begin(), named.end(), identity("CR")) != named.end();
}

std::string DatagramFramer::identity(std::string_view talker) const {
    return fmt::format("{}{:04}", talker, device_number_);
}

}  // namespace navwatch::nmea
