#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <sstream>

#include "tests/stand_ins/libusb/firmware.hpp"

namespace navwatch::stand_in {
namespace {

/// An RTL2832U and an R82xx tuner, as far as their registers decide what is heard. The aerial is on the tuner and, as
/// in a Blog V3, on the Q input.
class RtlSdr final : public Firmware {
public:
    explicit RtlSdr(RtlTuner tuner) : tuner_(tuner) {}

    bool control(const ControlRequest& request) override {
        const int block = request.index >> 8;
        if (block == i2c_block) return talk_to_tuner(request);
        // The demodulator's registers lie in pages, and their address is the value's high byte.
        const int first = block == 0 ? (request.index & 0x0F) << 8 | request.value >> 8 : block << 16 | request.value;
        for (std::size_t i = 0; i < request.data.size(); ++i) {
            std::uint8_t& stored = registers_[first + static_cast<int>(i)];
            if (request.to_host) request.data[i] = stored;
            stored = request.data[i];
        }
        return true;
    }

    [[nodiscard]] double bytes_per_s() const override { return 2 * rate_hz(); }

    void stream(Aerial& aerial, std::span<std::uint8_t> out) override {
        const bool deaf = !uses_tuner() && !uses_q_input();
        aerial.receive_bytes(deaf ? -1e9 : center_hz(), rate_hz(), out);
    }

    [[nodiscard]] std::string report() const override {
        const bool manual_gain = (tuner_registers_[0x05] & 0x10) != 0;
        std::ostringstream json;
        json << std::boolalpha << R"({"input":")"
             << (uses_tuner()     ? "tuner"
                 : uses_q_input() ? "q"
                                  : "i")
             << R"(","center_hz":)" << std::llround(center_hz()) << R"(,"rate_hz":)" << std::llround(rate_hz())
             << R"(,"manual_gain":)" << manual_gain << R"(,"bias_tee":)" << ((read(gpio_output, 1) & 1) != 0) << "}";
        return json.str();
    }

private:
    static constexpr double crystal_hz = 28.8e6;
    static constexpr int i2c_block = 6;
    static constexpr int gpio_output = 0x2'3001;
    static constexpr int adc_routing = 0x006;
    static constexpr int spectrum_inversion = 0x115;
    static constexpr int if_frequency = 0x119;
    static constexpr int resampling_ratio = 0x19F;

    [[nodiscard]] std::uint32_t read(int first, int bytes) const {
        std::uint32_t value = 0;
        for (int address = first; address < first + bytes; ++address) {
            value = value << 8 | (registers_.contains(address) ? registers_.at(address) : 0);
        }
        return value;
    }

    [[nodiscard]] bool uses_tuner() const { return read(spectrum_inversion, 1) == 1; }
    [[nodiscard]] bool uses_q_input() const { return read(adc_routing, 1) == 0x90; }

    [[nodiscard]] double rate_hz() const {
        const std::uint32_t ratio = read(resampling_ratio, 4);
        return ratio == 0 ? 2'048'000 : crystal_hz * 0x1p22 / (ratio | (ratio & 0x0800'0000) << 1);
    }

    [[nodiscard]] double center_hz() const {
        const double if_hz = (-read(if_frequency, 3) & 0x3F'FFFF) * crystal_hz / 0x1p22;
        if (!uses_tuner()) return if_hz;
        const auto& r = tuner_registers_;
        const double multiplier = 13 + 4 * (r[0x14] & 0x3F) + (r[0x14] >> 6) + (r[0x16] << 8 | r[0x15]) / 65536.0;
        return 2 * crystal_hz * multiplier / (2 << (r[0x10] >> 5)) - if_hz;
    }

    bool talk_to_tuner(const ControlRequest& request) {
        const bool is_r820t = tuner_ == RtlTuner::r820t;
        if (request.value != (is_r820t ? 0x34 : 0x74)) return false;
        if (request.to_host) {
            // Its identity, a locked PLL, and a VCO in the middle of its range, each with its bits reversed.
            const std::array<std::uint8_t, 5> status{0x69, 0, 0x02, 0,
                                                     static_cast<std::uint8_t>(is_r820t ? 0x04 : 0x08)};
            std::copy_n(status.begin(), std::min(status.size(), request.data.size()), request.data.begin());
            return true;
        }
        for (std::size_t i = 1; i < request.data.size(); ++i)
            tuner_registers_.at(request.data[0] + i - 1) = request.data[i];
        return true;
    }

    RtlTuner tuner_;
    std::map<int, std::uint8_t> registers_;
    std::array<std::uint8_t, 64> tuner_registers_{};
};

}  // namespace

std::unique_ptr<Firmware> make_rtl_sdr(RtlTuner tuner) {
    return std::make_unique<RtlSdr>(tuner);
}

}  // namespace navwatch::stand_in
