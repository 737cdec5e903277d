#pragma once

#include <complex>
#include <cstdint>
#include <string>
#include <vector>

namespace navwatch::test {

/// A file of the project, such as "tests/vectors/navdat/index.json".
std::string project_path(const std::string& relative);

/// A file of the reference material beside the checkout. Tag the test case [shared].
std::string shared_path(const std::string& relative);
bool has_shared();

std::string read_text(const std::string& path);
std::vector<std::uint8_t> read_bytes(const std::string& path);

struct Sound {
    double sample_rate_hz = 0;
    std::vector<std::complex<float>> samples;  ///< Mono is the real part; stereo is I and Q.
};

/// WAV, MP3, FLAC or Ogg, read by libsndfile and so independent of our own readers.
Sound read_sound(const std::string& path);

/// Headerless mono 16-bit samples.
Sound read_s16(const std::string& path, double sample_rate_hz);

}  // namespace navwatch::test
