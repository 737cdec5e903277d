#include "tests/stand_ins/aerial.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>

namespace navwatch::stand_in {
namespace {

constexpr float station_amplitude = 0.1F;
constexpr float noise_span = 0.1F;

std::vector<dsp::Sample> read_signal(const std::filesystem::path& path) {
    std::vector<dsp::Sample> signal(std::filesystem::file_size(path) / sizeof(dsp::Sample));
    std::ifstream(path, std::ios::binary)
        .read(reinterpret_cast<char*>(signal.data()),
              static_cast<std::streamsize>(signal.size() * sizeof(dsp::Sample)));
    return signal;
}

dsp::Sample looped_at(const std::vector<dsp::Sample>& signal, double time_s) {
    const double position = time_s * station_rate_hz;
    const auto whole = static_cast<std::size_t>(position);
    const auto part = static_cast<float>(position - static_cast<double>(whole));
    const std::size_t index = whole % signal.size();
    return signal[index] * (1 - part) + signal[index + 1 == signal.size() ? 0 : index + 1] * part;
}

}  // namespace

std::filesystem::path stage() {
    const char* folder = std::getenv("NAVWATCH_STAND_INS");
    return folder != nullptr ? folder : ".";
}

Aerial::Aerial() {
    std::error_code no_stations;
    for (const auto& file : std::filesystem::directory_iterator(stage() / "air", no_stations)) {
        stations_.push_back({std::stod(file.path().stem()), read_signal(file.path())});
    }
}

void Aerial::receive(double center_hz, double rate_hz, std::span<dsp::Sample> out) {
    for (dsp::Sample& sample : out) sample = {noise(), noise()};
    for (Station& station : stations_) {
        const double turns_per_sample = (station.frequency_hz - center_hz) / rate_hz;
        if (std::abs(turns_per_sample) >= 0.5) continue;
        const std::complex<double> turn = std::polar(1.0, dsp::two_pi * turns_per_sample);
        for (std::size_t i = 0; i < out.size(); ++i) {
            const dsp::Sample signal = looped_at(station.signal, time_s_ + static_cast<double>(i) / rate_hz);
            out[i] += station_amplitude * signal * dsp::Sample(station.carrier);
            station.carrier *= turn;
        }
    }
    time_s_ += static_cast<double>(out.size()) / rate_hz;
}

void Aerial::receive_bytes(double center_hz, double rate_hz, std::span<std::uint8_t> out) {
    std::vector<dsp::Sample> samples(out.size() / 2);
    receive(center_hz, rate_hz, samples);
    const auto to_byte = [](float value) {
        return static_cast<std::uint8_t>(std::clamp(128 + 128 * value, 0.0F, 255.0F));
    };
    for (std::size_t i = 0; i < samples.size(); ++i) {
        out[2 * i] = to_byte(samples[i].real());
        out[2 * i + 1] = to_byte(samples[i].imag());
    }
}

/// Uniform, which is cheap, and Gaussian once a channel has been filtered out of it.
float Aerial::noise() {
    noise_state_ = noise_state_ * 6364136223846793005U + 1442695040888963407U;
    return (static_cast<float>(noise_state_ >> 40) * 0x1p-24F - 0.5F) * noise_span;
}

}  // namespace navwatch::stand_in
