#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

#include "core/dsp/sample.hpp"
#include "core/tuning/setup.hpp"

namespace navwatch::bridge {

/// A radio cannot be opened or has failed. The text is a sentence for the user, with the cure if there is one.
class DeviceError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An open radio, used by one thread. After a DeviceError it is good only for closing.
class Device {
public:
    struct Facts {
        std::string name;
        tuning::Hardware hardware;
        double least_scan_rate_hz = 0;  ///< Below this rate its buffers take too long to fill for a scan.
    };

    struct Block {
        std::uint64_t lost_samples = 0;        ///< Dropped just before these.
        std::span<const dsp::Sample> samples;  ///< Valid until the next read().
    };

    static constexpr std::chrono::milliseconds longest_read{100};

    virtual ~Device() = default;

    [[nodiscard]] virtual Facts facts() const = 0;

    /// The first call starts the stream. Returns how many of the samples to come were taken before the change.
    virtual std::uint64_t tune(const tuning::Setup& setup) = 0;

    /// Waits for samples, up to longest_read.
    virtual Block read() = 0;
};

}  // namespace navwatch::bridge
