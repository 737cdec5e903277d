#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/dsp/downconverter.hpp"
#include "core/receiver/channel_plan.hpp"

namespace navwatch::receiver {

/// One decoder and the downconverter that feeds it.
class Channel {
public:
    /// `start_s` is the time in the band of the first sample that it will get.
    Channel(int id, const Band& band, const ChannelSetup& setup, double start_s, const navdat::Options& navdat_options);

    /// Appends messages with their times in the band, but offsets still from this channel's centre.
    void process(std::span<const dsp::Sample> block, std::vector<Message>& messages);
    void finish(std::vector<Message>& messages);

    /// Asks the decoder whether it has a lock. That is dearer than a block of samples, so it is done less often.
    void check_lock(double now_s);

    [[nodiscard]] int id() const { return id_; }
    [[nodiscard]] const ChannelSetup& setup() const { return setup_; }
    [[nodiscard]] System system() const { return traits(setup_.waveform).system; }
    [[nodiscard]] double frequency_hz() const { return frequency_hz_; }
    [[nodiscard]] double start_s() const { return start_s_; }
    [[nodiscard]] std::optional<double> last_lock_s() const { return last_lock_s_; }
    [[nodiscard]] ChannelStatus status() const;

    /// What the last block became, at the decoder's rate.
    [[nodiscard]] std::span<const dsp::Sample> samples() const { return samples_; }

private:
    void adopt(std::span<Message> messages);

    int id_;
    ChannelSetup setup_;
    double frequency_hz_;
    double start_s_;
    dsp::Downconverter downconverter_;
    std::unique_ptr<Decoder> decoder_;
    std::vector<dsp::Sample> samples_;
    float power_ = 0;
    std::optional<double> last_lock_s_;
};

}  // namespace navwatch::receiver
