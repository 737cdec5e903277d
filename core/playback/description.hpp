#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/receiver/receiver.hpp"
#include "core/recording/error.hpp"
#include "core/recording/sample_format.hpp"

namespace navwatch::playback {

/// One thing known of a recording, in words: "Centre", "77.5 kHz", "from the file name".
struct Fact {
    std::string label;
    std::string value;
    std::string source;  ///< May be empty.
};

struct Description {
    std::string name;  ///< The first file's. Untrusted.
    receiver::Band band;
    std::optional<double> start_unix_s;
    std::optional<double> duration_s;
    std::vector<Fact> facts;
    Origin origin = Origin::recording;  ///< Simulated, if the file says that Navwatch made it.
};

/// A file without a header cannot be played until the user supplies what is missing.
class Ambiguous : public recording::Error {
public:
    struct Question {
        bool needs_format = false;
        bool needs_rate = false;
        // What is known, and the best guess at what is needed.
        recording::SampleFormat format;  ///< See recording::raw_format_name().
        double sample_rate_hz = 0;
        std::optional<double> center_hz;  ///< Never needed, but worth offering.
    };

    Ambiguous(const std::string& sentence, const Question& asked) : Error(sentence), question(asked) {}

    Question question;
};

}  // namespace navwatch::playback
