#pragma once

#include <string>
#include <vector>

#include "core/nmea/sentence.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::nmea {

/// From what stands between the $ and the checksum.
inline Sentence sentence_of(const std::string& body) {
    return parse("$" + body + checksum_suffix(body)).value();
}

/// What stands between the $ and the checksum of each line, which must be a sound sentence.
inline std::vector<std::string> bodies(const Lines& lines) {
    std::vector<std::string> found;
    for (const std::string& line : lines) {
        REQUIRE(line.size() <= longest_sentence);
        found.push_back(line.substr(1, line.size() - framing_size));
        REQUIRE(found.back().find_first_of("$!*\\~\r\n") == std::string::npos);
        REQUIRE(line == frame(found.back()));
    }
    return found;
}

}  // namespace navwatch::nmea
