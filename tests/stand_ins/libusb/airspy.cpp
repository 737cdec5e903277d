#include <arpa/inet.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <sstream>
#include <vector>

#include "tests/stand_ins/libusb/firmware.hpp"

namespace navwatch::stand_in {
namespace {

/// Both Airspys give the count of their rates when asked for none of them.
void list_rates(const ControlRequest& request, std::span<const std::uint32_t> rates_hz) {
    const auto count = static_cast<std::uint32_t>(rates_hz.size());
    const auto bytes = std::as_bytes(request.index == 0 ? std::span(&count, 1) : rates_hz);
    std::memcpy(request.data.data(), bytes.data(), std::min(bytes.size(), request.data.size()));
}

std::uint32_t word_in(const ControlRequest& request) {
    std::uint32_t word = 0;
    std::memcpy(&word, request.data.data(), sizeof word);
    return word;
}

void store_pair(std::span<std::uint8_t> out, std::size_t index, float first, float second) {
    const std::array pair{static_cast<std::int16_t>(first), static_cast<std::int16_t>(second)};
    std::memcpy(&out[index * sizeof pair], pair.data(), sizeof pair);
}

class AirspyHf final : public Firmware {
public:
    bool control(const ControlRequest& request) override {
        enum { set_frequency = 2, get_rates = 3, set_rate = 4, set_agc = 10, set_attenuator = 12 };
        if (request.request == set_frequency) center_hz_ = ntohl(word_in(request)) * 1000;
        if (request.request == get_rates) list_rates(request, rates_hz);
        if (request.request == set_rate) rate_hz_ = rates_hz.at(request.index);
        if (request.request == set_agc) agc_ = request.value != 0;
        if (request.request == set_attenuator) attenuation_db_ = 6 * request.value;
        return true;
    }

    [[nodiscard]] double bytes_per_s() const override { return 4.0 * rate_hz_; }

    void stream(Aerial& aerial, std::span<std::uint8_t> out) override {
        std::vector<dsp::Sample> samples(out.size() / 4);
        aerial.receive(center_hz_, rate_hz_, samples);
        for (std::size_t i = 0; i < samples.size(); ++i)
            store_pair(out, i, samples[i].imag() * 32767, samples[i].real() * 32767);
    }

    [[nodiscard]] std::string report() const override {
        std::ostringstream json;
        json << std::boolalpha << R"({"center_hz":)" << center_hz_ << R"(,"rate_hz":)" << rate_hz_ << R"(,"agc":)"
             << agc_ << R"(,"attenuation_db":)" << attenuation_db_ << "}";
        return json.str();
    }

private:
    static constexpr std::array<std::uint32_t, 4> rates_hz{768'000, 384'000, 256'000, 192'000};  // Firmware R3.0.6.

    std::uint32_t center_hz_ = 0;
    std::uint32_t rate_hz_ = rates_hz[0];
    bool agc_ = true;
    int attenuation_db_ = 0;
};

class AirspyR2 final : public Firmware {
public:
    bool control(const ControlRequest& request) override {
        enum { set_rate = 12, set_frequency = 13, write_gpio = 21, get_rates = 25 };
        constexpr int bias_tee_pin = 1 << 5 | 13;
        if (request.request == set_rate) rate_hz_ = rates_hz.at(request.index);
        if (request.request == set_frequency) center_hz_ = word_in(request);
        if (request.request == write_gpio && request.index == bias_tee_pin) bias_tee_ = request.value != 0;
        if (request.request == get_rates) list_rates(request, rates_hz);
        return true;
    }

    [[nodiscard]] double bytes_per_s() const override { return 4.0 * rate_hz_; }

    /// Real 12-bit samples at twice the rate, with the band upside down around a quarter of that.
    void stream(Aerial& aerial, std::span<std::uint8_t> out) override {
        std::vector<dsp::Sample> samples(out.size() / 4);
        aerial.receive(center_hz_, rate_hz_, samples);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const dsp::Sample value = samples[i] * (i % 2 == 0 ? 2047.0F : -2047.0F);
            store_pair(out, i, 2048 + value.real(), 2048 + value.imag());
        }
    }

    [[nodiscard]] std::string report() const override {
        std::ostringstream json;
        json << std::boolalpha << R"({"center_hz":)" << center_hz_ << R"(,"rate_hz":)" << rate_hz_ << R"(,"bias_tee":)"
             << bias_tee_ << "}";
        return json.str();
    }

private:
    static constexpr std::array<std::uint32_t, 2> rates_hz{10'000'000, 2'500'000};

    std::uint32_t center_hz_ = 0;
    std::uint32_t rate_hz_ = rates_hz[0];
    bool bias_tee_ = false;
};

}  // namespace

std::unique_ptr<Firmware> make_airspy_hf() {
    return std::make_unique<AirspyHf>();
}

std::unique_ptr<Firmware> make_airspy_r2() {
    return std::make_unique<AirspyR2>();
}

}  // namespace navwatch::stand_in
