#pragma once

#include <cstdint>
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

    /// If the other channel is cut from the band as this one is, they share one downconverter. Neither may have had a
    /// block yet, and each block must then reach both before the next.
    void share_with(const Channel& other);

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
    [[nodiscard]] std::span<const dsp::Sample> samples() const { return cut_->samples; }

private:
    struct Cut {
        dsp::Downconverter downconverter;
        std::vector<dsp::Sample> samples;
        std::uint64_t blocks = 0;
    };

    void adopt(std::span<Message> messages);

    int id_;
    ChannelSetup setup_;
    double frequency_hz_;
    double start_s_;
    std::shared_ptr<Cut> cut_;
    std::uint64_t blocks_ = 0;
    std::unique_ptr<Decoder> decoder_;
    float power_ = 0;
    std::optional<double> last_lock_s_;
};

}  // namespace navwatch::receiver
