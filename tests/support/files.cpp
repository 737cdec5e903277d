#include "tests/support/files.hpp"

#include <sndfile.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <stdexcept>

namespace navwatch::test {
namespace {

Sound read_with(const std::string& path, SF_INFO info) {
    const std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file(sf_open(path.c_str(), SFM_READ, &info), sf_close);
    if (!file) throw std::runtime_error(path + ": " + sf_strerror(nullptr));
    Sound sound{.sample_rate_hz = static_cast<double>(info.samplerate)};
    constexpr sf_count_t frames = 4096;
    std::vector<float> block(frames * info.channels);
    while (const sf_count_t count = sf_readf_float(file.get(), block.data(), frames)) {
        for (sf_count_t i = 0; i < count; ++i) {
            const float* frame = &block[i * info.channels];
            sound.samples.emplace_back(frame[0], info.channels > 1 ? frame[1] : 0.0F);
        }
    }
    return sound;
}

}  // namespace

std::string project_path(const std::string& relative) {
    return NAVWATCH_SOURCE_DIR "/" + relative;
}

std::string shared_path(const std::string& relative) {
    return project_path("../shared/" + relative);
}

bool has_shared() {
    return std::filesystem::is_directory(shared_path("recordings"));
}

std::string read_text(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot open " + path);
    return {std::istreambuf_iterator<char>(file), {}};
}

std::vector<std::uint8_t> read_bytes(const std::string& path) {
    const std::string text = read_text(path);
    return {text.begin(), text.end()};
}

Sound read_sound(const std::string& path) {
    return read_with(path, {});
}

Sound read_s16(const std::string& path, double sample_rate_hz) {
    return read_with(path, {.samplerate = static_cast<int>(sample_rate_hz),
                            .channels = 1,
                            .format = SF_FORMAT_RAW | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE});
}

}  // namespace navwatch::test
