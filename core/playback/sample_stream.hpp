#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/playback/playlist.hpp"
#include "core/playback/settings.hpp"
#include "core/recording/reader.hpp"
#include "core/recording/unpack.hpp"

namespace navwatch::playback {

/// The samples of a recording, across its parts. They come in stretches: a new one begins where the recorder was
/// retuned or paused. Every error begins with the name of the file at fault.
class SampleStream {
public:
    /// Throws, too, if there is not one whole sample.
    SampleStream(recording::Files& files, Recording recording, Options options);

    /// Of the present stretch.
    [[nodiscard]] const Settings& settings() const { return settings_; }

    /// The next samples, valid until the next call. Empty at the end of the stretch.
    std::span<const dsp::Sample> read();

    /// False at the end of the recording.
    bool next_stretch();

    [[nodiscard]] std::string name() const;  ///< Of the present part, for the user.
    [[nodiscard]] std::optional<double> duration_s() const { return duration_s_; }
    [[nodiscard]] std::optional<double> fraction_read() const;
    [[nodiscard]] const recording::SampleHealth& health() const { return health_; }
    std::vector<std::string> take_notes();

private:
    template <typename Action>
    auto naming_the_file(Action action);

    void open_part();
    void measure();
    bool fill();
    bool advance();
    void drop_partial_frame();
    void add_notes(const std::vector<std::string>& notes);

    recording::Files& files_;
    Recording recording_;
    Options options_;
    std::size_t part_ = 0;
    std::unique_ptr<recording::Reader> reader_;
    Settings settings_;
    std::optional<Settings> next_settings_;
    bool ended_ = false;

    std::vector<std::uint8_t> bytes_;
    std::size_t held_bytes_ = 0;
    std::vector<dsp::Sample> samples_;
    std::uint64_t stretch_frames_ = 0;
    std::uint64_t read_bytes_ = 0;
    std::optional<std::uint64_t> total_bytes_;
    std::optional<double> duration_s_;
    recording::SampleHealth health_;
    std::vector<std::string> notes_;
    std::size_t notes_taken_ = 0;
};

}  // namespace navwatch::playback
