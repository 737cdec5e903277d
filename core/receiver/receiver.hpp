#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/dsp/sample.hpp"
#include "core/message/message.hpp"
#include "core/message/status.hpp"

namespace navwatch::receiver {

enum class SampleKind { iq, real };

/// The stretch of spectrum that a stream of samples holds.
struct Band {
    double sample_rate_hz = 0;
    SampleKind kind = SampleKind::iq;
    std::optional<double> center_hz;  ///< The radio frequency at 0 Hz; for audio, the dial frequency.
};

struct ChannelRequest {
    System system = System::navtex;
    double frequency_hz = 0;  ///< A radio frequency where the centre is known, else the offset in the band.
};

/// One line of a waterfall.
struct SpectrumRow {
    double time_s = 0;
    double low_hz = 0;  ///< The edges, as in ChannelRequest.
    double high_hz = 0;
    std::vector<float> level_dbfs;
};

/// Samples in; messages, channel status and spectrum out. Nothing depends on how the samples are cut into blocks.
class Receiver {
public:
    struct Config {
        Band band;
        /// None: watch each maritime channel in the band, and search the rest of it.
        std::vector<ChannelRequest> channels;
        Origin origin = Origin::recording;
        std::optional<double> start_unix_s;  ///< The time of the first sample.
        double spectrum_rows_per_s = 0;
    };

    /// Throws std::invalid_argument, with a sentence for the user, for a rate or a channel that cannot be.
    explicit Receiver(const Config& config);
    Receiver(Receiver&& other) noexcept;
    Receiver& operator=(Receiver&& other) noexcept;
    ~Receiver();

    void process(std::span<const dsp::Sample> samples);  ///< They must be finite.
    void finish();                                       ///< The input is over: gives up what is still on its way.

    std::vector<Message> take_messages();
    std::vector<SpectrumRow> take_spectrum();  ///< Only the newest rows wait to be taken.
    [[nodiscard]] std::vector<ChannelStatus> channels() const;

    /// Sentences on what the band covers and what was seen in it, for when nothing decodes.
    [[nodiscard]] std::vector<std::string> survey() const;

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace navwatch::receiver
