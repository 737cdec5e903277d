#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/dsc/call_reader.hpp"
#include "core/dsc/phasing_detector.hpp"
#include "core/message/message.hpp"
#include "core/message/status.hpp"

namespace navwatch::dsc {

/// Turns two tones at the modem's sample rate into calls: holds the recent samples, and has each sighting read once
/// its call has had time to arrive.
class CallReceiver {
public:
    explicit CallReceiver(const Modem& modem);

    void process(std::span<const dsp::Sample> samples, std::vector<Message>& messages);
    void finish(std::vector<Message>& messages);
    [[nodiscard]] DecoderStatus status() const;

private:
    struct Candidate {
        Sighting sighting;
        std::size_t slots;             ///< How many to wait for.
        std::optional<double> snr_db;  ///< Known once a first look has shown it to be a call.

        [[nodiscard]] std::int64_t due() const;
    };

    void step(std::vector<Message>& messages);
    void note(const Sighting& sighting);
    [[nodiscard]] bool are_rivals(const Sighting& a, const Sighting& b) const;
    [[nodiscard]] std::optional<Reading> read(const Candidate& candidate) const;
    [[nodiscard]] bool has_better_rival(const Candidate& candidate, const Reading& reading) const;
    [[nodiscard]] bool is_echo(const Reading& reading) const;
    void settle(std::vector<Candidate>::iterator candidate, std::vector<Message>& messages);
    void report(Reading reading, std::vector<Message>& messages);
    void join_with_repeats(Reading& reading) const;

    Modem modem_;
    PhasingDetector detector_;
    CallReader reader_;
    std::vector<dsp::Sample> samples_;
    std::int64_t first_sample_;  ///< The number of samples_[0]; the first are silence from before the input.
    std::int64_t now_ = 0;       ///< How far the detector has come.
    std::optional<std::int64_t> input_end_;
    std::vector<Sighting> sightings_;
    std::vector<Candidate> candidates_;  ///< The strongest first.
    std::optional<Reading> last_;
};

}  // namespace navwatch::dsc
