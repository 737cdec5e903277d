#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <sstream>
#include <stdexcept>

#include "host/disk_files.hpp"
#include "tests/core/dsc/air.hpp"
#include "tests/support/files.hpp"

/// Decodes the off-air clips of channel 70, for the tests and the benchmark.
namespace navwatch::dsc::test {

/// As `navwatch decode` reads it: left to itself, libsndfile cuts many of these MP3 files short.
inline navwatch::test::Sound read_clip(const std::string& path) {
    host::DiskFiles files;
    const recording::DecodedAudio audio = files.decode_audio(path, files.open(path));
    if (audio.channels != 1) throw std::runtime_error(path + " is not mono sound");
    navwatch::test::Sound clip{.sample_rate_hz = audio.sample_rate_hz};
    for (float sample = 0; audio.samples->read(clip.samples.size() * sizeof sample,
                                               {reinterpret_cast<std::uint8_t*>(&sample), sizeof sample}) > 0;) {
        clip.samples.emplace_back(sample);
    }
    return clip;
}

/// Audio with its tones about 1700 Hz.
template <typename SomeDecoder>
std::vector<Message> decode_audio(const navwatch::test::Sound& sound) {
    dsp::Downconverter converter({.input_rate_hz = sound.sample_rate_hz,
                                  .offset_hz = vhf_subcarrier_hz,
                                  .output_rate_hz = SomeDecoder::shape.sample_rate_hz,
                                  .passband_hz = SomeDecoder::shape.passband_hz});
    Samples samples;
    converter.process(sound.samples, samples);
    converter.finish(samples);
    return decode<SomeDecoder>(samples);
}

inline Symbols symbols_in(const std::string& text) {
    std::istringstream words(text);
    Symbols symbols;
    for (int symbol = 0; words >> symbol;) symbols.push_back(symbol);
    return symbols;
}

/// The calls that another decoder found, by file name.
inline std::multimap<std::string, Symbols> read_call_list(const std::string& path) {
    std::istringstream file(navwatch::test::read_text(path));
    std::multimap<std::string, Symbols> calls;
    std::string line;
    for (std::getline(file, line); std::getline(file, line);) {
        const std::size_t tab = line.find('\t');
        calls.emplace(line.substr(0, tab), symbols_in(line.substr(tab + 1)));
    }
    return calls;
}

struct ClipScore {
    std::size_t listed = 0;
    std::size_t found = 0;    ///< Of those listed.
    std::size_t further = 0;  ///< Verified, and not listed.
    std::size_t unverified = 0;
    std::size_t refined = 0;  ///< Positions, by an expansion.
};

/// `decode_clip` turns a Sound into messages.
template <typename DecodeClip>
ClipScore score_clips(DecodeClip decode_clip) {
    const std::string folder = navwatch::test::shared_path("recordings/dsc-vhf");
    auto listed = read_call_list(folder + "/calls.tsv");
    ClipScore score{.listed = listed.size()};
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != ".mp3") continue;
        for (const Message& message : decode_clip(read_clip(entry.path()))) {
            const DscContent& call = content_of(message);
            const auto range = listed.equal_range(entry.path().filename());
            const auto match =
                std::find_if(range.first, range.second, [&](const auto& row) { return row.second == call.symbols; });
            if (call.position && call.position->refined) ++score.refined;
            if (!call.ecc_ok) {
                ++score.unverified;
            } else if (match == range.second) {
                ++score.further;
            } else {
                ++score.found;
                listed.erase(match);
            }
        }
    }
    return score;
}

}  // namespace navwatch::dsc::test
