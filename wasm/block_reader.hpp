#pragma once

#include <emscripten/val.h>

#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/receiver/band.hpp"
#include "core/recording/unpack.hpp"
#include "wasm/values.hpp"

namespace navwatch::wasm {

/// Turns the typed arrays of a stream into samples.
class BlockReader {
public:
    /// From a `StreamConfig` of web/core/types.ts.
    explicit BlockReader(const val& config) {
        const auto format = recording::parse_raw_format(config["format"].as<std::string>());
        if (!format) throw std::invalid_argument("this version of Navwatch does not know the sample format");
        format_ = *format;
        band_ = {.sample_rate_hz = config["sample_rate_hz"].as<double>(),
                 .kind = format_.channels == 2 ? receiver::SampleKind::iq : receiver::SampleKind::real,
                 .center_hz = optional_field<double>(config, "center_hz")};
    }

    [[nodiscard]] const receiver::Band& band() const { return band_; }

    /// Valid until the next call.
    std::span<const dsp::Sample> read(const val& block) {
        bytes_.resize(block["byteLength"].as<std::size_t>());
        const val bytes = val::global("Uint8Array").new_(block["buffer"], block["byteOffset"], block["byteLength"]);
        val(emscripten::typed_memory_view(bytes_.size(), bytes_.data())).call<void>("set", bytes);
        samples_.resize(bytes_.size() / format_.frame_bytes());
        recording::SampleHealth health;
        recording::unpack(bytes_, format_, samples_, health);
        return samples_;
    }

private:
    recording::SampleFormat format_;
    receiver::Band band_;
    std::vector<std::uint8_t> bytes_;
    std::vector<dsp::Sample> samples_;
};

}  // namespace navwatch::wasm
