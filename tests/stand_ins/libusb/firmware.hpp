#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "tests/stand_ins/aerial.hpp"

namespace navwatch::stand_in {

struct ControlRequest {
    bool to_host = false;
    std::uint8_t request = 0;
    std::uint16_t value = 0;
    std::uint16_t index = 0;
    std::span<std::uint8_t> data;  ///< Zeros, if it is to be filled.
};

/// A radio as its library sees it across the cable. It knows its tuning only from the requests that it is sent.
class Firmware {
public:
    virtual ~Firmware() = default;

    /// False stalls the request.
    virtual bool control(const ControlRequest& request) = 0;

    [[nodiscard]] virtual double bytes_per_s() const = 0;
    virtual void stream(Aerial& aerial, std::span<std::uint8_t> out) = 0;

    /// Its settings as a JSON object, for tests to check.
    [[nodiscard]] virtual std::string report() const = 0;
};

enum class RtlTuner { r820t, r828d };

std::unique_ptr<Firmware> make_rtl_sdr(RtlTuner tuner);
std::unique_ptr<Firmware> make_airspy_hf();
std::unique_ptr<Firmware> make_airspy_r2();

}  // namespace navwatch::stand_in
