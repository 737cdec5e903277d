#include "bridge/radio/rtl_sdr.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <rtl-sdr.h>

#include <algorithm>
#include <fstream>
#include <future>
#include <iterator>
#include <utility>

#include "bridge/radio/rtl2832.hpp"
#include "bridge/radio/sample_queue.hpp"

namespace navwatch::bridge {
namespace {

class RtlSdr final : public Device {
public:
    explicit RtlSdr(UsbPool::Lease radio) : radio_(std::move(radio)) {
        if (rtlsdr_open(&dongle_, radio_->index) == 0 && dongle_ != nullptr) return;
        throw DeviceError(diagnose_failed_open(*radio_).sentences());
    }

    RtlSdr(const RtlSdr&) = delete;
    RtlSdr& operator=(const RtlSdr&) = delete;

    ~RtlSdr() override {
        // The dongle would keep its bias tee on after it is closed.
        if (setup_ && setup_->bias_tee && !stream_ended()) rtlsdr_set_bias_tee(dongle_, 0);
        // Cancelling has no effect until the stream's thread has got going.
        while (stream_.valid() && !stream_ended()) {
            rtlsdr_cancel_async(dongle_);
            stream_.wait_for(std::chrono::milliseconds(10));
        }
        rtlsdr_close(dongle_);
    }

    [[nodiscard]] Facts facts() const override {
        return {radio_->name(), {radio_->model, static_cast<tuning::Tuner>(tuner_number())}};
    }

    std::uint64_t tune(const tuning::Setup& setup) override {
        for (const rtl2832::Command& command : rtl2832::commands(setup_, setup)) {
            if (run(command) >= 0) continue;
            throw DeviceError(fmt::format("It could not be set to {:.0f} Hz at {:.0f} S/s. Try another cable or port.",
                                          setup.tuner_hz, setup.sample_rate_hz));
        }
        setup_ = setup;
        if (stream_.valid()) return queue_.waiting() + transfer_bytes / 2;

        rtlsdr_reset_buffer(dongle_);
        stream_ = std::async(std::launch::async,
                             [this] { rtlsdr_read_async(dongle_, deliver, this, transfers, transfer_bytes); });
        return 0;
    }

    Block read() override {
        const Block block = queue_.pop();
        if (block.samples.empty() && stream_ended()) throw DeviceError(std::string(unplugged));
        return block;
    }

private:
    // Short, so that a scan moves quickly, and many: a fifth of a second at the highest rate.
    static constexpr std::uint32_t transfer_bytes = 16'384;
    static constexpr std::uint32_t transfers = 64;

    static void deliver(unsigned char* bytes, std::uint32_t size, void* context) {
        auto& self = *static_cast<RtlSdr*>(context);
        rtl2832::unpack({bytes, size}, self.unpacked_);
        self.queue_.push(self.unpacked_);
    }

    [[nodiscard]] bool stream_ended() const {
        return stream_.valid() && stream_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    }

    [[nodiscard]] int tuner_number() const {
        const int number = rtlsdr_get_tuner_type(dongle_);
        return number <= RTLSDR_TUNER_R828D ? number : RTLSDR_TUNER_UNKNOWN;
    }

    /// An E4000 takes only the gains that it lists.
    [[nodiscard]] int nearest_gain(int tenths_db) const {
        std::vector<int> gains(std::max(rtlsdr_get_tuner_gains(dongle_, nullptr), 1));
        rtlsdr_get_tuner_gains(dongle_, gains.data());
        return *std::min_element(gains.begin(), gains.end(),
                                 [&](int a, int b) { return std::abs(a - tenths_db) < std::abs(b - tenths_db); });
    }

    /// Negative if it failed.
    int run(const rtl2832::Command& command) {
        using enum rtl2832::Code;
        switch (command.code) {
            case frequency:
                return rtlsdr_set_center_freq(dongle_, command.value);
            case sample_rate:
                return rtlsdr_set_sample_rate(dongle_, command.value);
            case manual_gain:
                return rtlsdr_set_tuner_gain_mode(dongle_, command.value);
            case gain_tenths_db:
                return rtlsdr_set_tuner_gain(dongle_, nearest_gain(command.value));
            case ppm:  // This and direct sampling also tune to the last frequency, which the new path may not reach.
                rtlsdr_set_freq_correction(dongle_, command.value);
                return 0;
            case direct_sampling:
                rtlsdr_set_direct_sampling(dongle_, command.value);
                return 0;
            case digital_agc:
                return rtlsdr_set_agc_mode(dongle_, command.value);
            case bias_tee:
                return rtlsdr_set_bias_tee(dongle_, command.value);
        }
        return -1;
    }

    UsbPool::Lease radio_;
    rtlsdr_dev_t* dongle_ = nullptr;
    std::optional<tuning::Setup> setup_;
    std::vector<dsp::Sample> unpacked_;  ///< The stream's thread's.
    SampleQueue queue_;
    std::future<void> stream_;
};

}  // namespace

std::unique_ptr<Device> open_rtl_sdr(UsbPool::Lease radio) {
    return std::make_unique<RtlSdr>(std::move(radio));
}

bool librtlsdr_drives(tuning::Model model) {
    if (model == tuning::Model::rtl_sdr) return true;
    // The library tells no version, and its forks number theirs alike. One that knows a model holds its USB name.
    Dl_info library{};
    if (dladdr(dlsym(RTLD_DEFAULT, "rtlsdr_open"), &library) == 0) return true;
    std::ifstream file(library.dli_fname, std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    return bytes.empty() || bytes.find(model == tuning::Model::blog_v4 ? "Blog V4" : "Blog V4L") != std::string::npos;
}

}  // namespace navwatch::bridge
