#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/dsp/transmitter.hpp"
#include "core/navdat/modulator.hpp"
#include "core/navdat/shaper.hpp"
#include "core/navdat/stream_writer.hpp"

namespace navwatch::navdat {

/// One NAVDAT broadcast at 12 kS/s: the pre-signal, then as many frames as the messages need.
class Transmitter : public dsp::Transmitter {
public:
    enum class Shaping {
        on_air,  ///< A crest factor under 10 dB, and low skirts.
        none,    ///< Plain OFDM.
    };

    struct Config {
        Format format;  ///< Mode C is sent as itu-2023, the only profile that has it.
        NavdatBroadcast broadcast;
        Modulation tis_modulation = Modulation::qam_4;
        int presignal_frames = 8;
        int superframe_frames = 5;          ///< This and the next two have no effect in jtt.
        std::size_t packet_data_bytes = 0;  ///< 0: to suit the format and the file.
        Packing packing = Packing::automatic;
        Shaping shaping = Shaping::on_air;
        Conventions conventions;
    };

    /// Throws std::invalid_argument, naming the field, for a setting or a message that cannot be sent.
    Transmitter(const Config& config, const std::vector<OutgoingMessage>& messages);

    [[nodiscard]] double sample_rate_hz() const override { return baseband_rate_hz; }
    std::size_t read(std::span<dsp::Sample> out) override;

    [[nodiscard]] std::size_t frames() const { return frames_; }
    [[nodiscard]] double duration_s() const { return static_cast<double>(frames_) * frame_samples / baseband_rate_hz; }

private:
    void make_frame();

    Config config_;
    BlockSize block_size_;
    StreamWriter stream_;
    Modulator modulator_;
    std::optional<Shaper> shaper_;
    std::size_t frames_ = 0;
    std::size_t next_frame_ = 0;
    std::vector<dsp::Sample> ready_;
    std::size_t read_ = 0;
};

}  // namespace navwatch::navdat
