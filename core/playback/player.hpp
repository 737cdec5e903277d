#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/playback/description.hpp"
#include "core/playback/options.hpp"
#include "core/playback/playlist.hpp"

namespace navwatch::playback {

struct Progress {
    double played_s = 0;
    std::optional<double> fraction;  ///< 0 to 1; none for a pipe.
};

/// Plays one recording into a receiver, a step at a time, for the command line and the page alike:
///
///     for (const Recording& recording : make_playlist(files, names, options)) {
///         Player player(files, recording, options);
///         for (bool more = true; more;) {
///             more = player.step();
///             show(player.take_messages(), player.take_notes(), player.progress());
///         }
///     }
class Player {
public:
    /// Throws Ambiguous or another recording::Error, whose line begins with the file's name. `files` must outlive this.
    Player(recording::Files& files, const Recording& recording, const Options& options);
    Player(Player&& other) noexcept;
    Player& operator=(Player&& other) noexcept;
    ~Player();

    [[nodiscard]] const Description& description() const;

    /// Plays a fraction of a second. Returns false once the recording is over and its last messages wait to be taken.
    /// If reading fails it throws recording::Error, and what was on its way can still be taken.
    bool step();

    /// Ends early: what was on its way becomes messages, marked incomplete.
    void stop();

    [[nodiscard]] Progress progress() const;

    /// Their times count from the start of the recording.
    std::vector<Message> take_messages();

    /// Sentences on what turned up while playing: clipping, a cut-off file, what the two channels are.
    std::vector<std::string> take_notes();

    std::vector<receiver::SpectrumRow> take_spectrum();
    [[nodiscard]] std::vector<ChannelStatus> channels() const;

    /// Sentences on what the band covers and what was seen in it, for when nothing decodes.
    [[nodiscard]] std::vector<std::string> survey() const;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace navwatch::playback
