#pragma once

#include "core/dsp/random.hpp"
#include "core/navtex/transmitter.hpp"
#include "core/playback/player.hpp"
#include "tests/core/recording/fixtures.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::test {

using Signal = std::vector<dsp::Sample>;

inline constexpr unsigned test_rate_hz = 8000;

/// A short message at `offset_hz`, as I/Q at a quarter of full scale.
inline Signal navtex_at(double offset_hz, const std::string& id = "EA01", const std::string& text = "GALE WARNING") {
    Signal signal = navtex::Transmitter({id, text, 3, 1}, test_rate_hz).read_all();
    for (std::size_t i = 0; i < signal.size(); ++i) signal[i] *= 0.25F * dsp::phasor(offset_hz * i / test_rate_hz);
    return signal;
}

inline Signal quiet(double seconds) {
    return Signal(static_cast<std::size_t>(seconds * test_rate_hz));
}

inline Signal noisy(Signal signal, float level = 0.02F) {
    dsp::Random random(signal.size());
    for (dsp::Sample& sample : signal) sample += level * random.gaussian();
    return signal;
}

inline Signal followed_by(Signal first, const Signal& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

inline std::string float_wav(const Signal& signal, const std::string& more_chunks = "") {
    return riff(chunk("fmt ", format_fields(3, 2, test_rate_hz, 32)) + more_chunks + chunk("data", bytes_of(signal)));
}

/// Where the search is not what is tested, naming the channel saves most of the time.
inline const std::vector<receiver::ChannelRequest> navtex_at_1000{{System::navtex, 1000}};

struct Played {
    std::vector<playback::Description> descriptions;
    std::vector<Message> messages;
    std::string heard;  ///< "EA01@1000 ", to the nearest 100 Hz, with a "?" if it is incomplete.
    std::string facts;
    std::string notes;
};

inline void play_to_the_end(playback::Player& player, Played& played) {
    played.descriptions.push_back(player.description());
    for (const playback::Fact& fact : player.description().facts)
        played.facts += fact.value + " (" + fact.source + ") ";
    while (player.step()) {
    }
    for (const Message& message : player.take_messages()) {
        played.messages.push_back(message);
        played.heard += std::get<NavtexContent>(message.content).id.value_or("none") + '@' +
                        std::to_string(std::lround(message.frequency_hz / 100) * 100) + (message.complete ? " " : "? ");
    }
    for (const std::string& note : player.take_notes()) played.notes += note;
}

inline Played play(const MemoryFiles::Contents& contents, const playback::Options& options = {}) {
    MemoryFiles files(contents);
    Played played;
    for (const playback::Recording& recording : make_playlist(files, files.neighbours(""), options)) {
        playback::Player player(files, recording, options);
        play_to_the_end(player, played);
    }
    return played;
}

}  // namespace navwatch::test
