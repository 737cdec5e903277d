#include "bridge/radio/airspy.hpp"

#include <libairspy/airspy.h>
#include <libairspyhf/airspyhf.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <thread>
#include <utility>

#include "bridge/radio/library_thread.hpp"
#include "bridge/radio/sample_queue.hpp"

namespace navwatch::bridge {
namespace {

void require_success(int result) {
    if (result != 0) throw DeviceError("It refused a setting. Plug it in again, or try another cable or port.");
}

std::uint8_t gain_step(double steps, long last_step) {
    return static_cast<std::uint8_t>(std::clamp(std::lround(steps), 0L, last_step));
}

// The two libraries are alike but for their names and their gains.

struct HfPlusLibrary {
    using Handle = airspyhf_device_t;
    using Transfer = airspyhf_transfer_t;
    static constexpr auto open = airspyhf_open_sn;
    static constexpr auto close = airspyhf_close;
    static constexpr auto start = airspyhf_start;
    static constexpr auto stop = airspyhf_stop;
    static constexpr auto is_streaming = airspyhf_is_streaming;
    static constexpr auto get_rates = airspyhf_get_samplerates;
    static constexpr auto set_rate = airspyhf_set_samplerate;
    static constexpr auto set_frequency = airspyhf_set_freq;

    /// Early firmware has none of these controls, and does well without them, so a refusal is no failure.
    static void set_front_end(Handle* handle, const tuning::Setup& setup) {
        constexpr double attenuator_step_db = 6;
        constexpr long attenuator_steps = 8;
        airspyhf_set_hf_agc(handle, !setup.gain_db);
        if (!setup.gain_db) return;
        airspyhf_set_hf_att(handle,
                            gain_step(attenuator_steps - *setup.gain_db / attenuator_step_db, attenuator_steps));
    }
};

struct AirspyLibrary {
    using Handle = airspy_device;
    using Transfer = airspy_transfer;
    static constexpr auto open = airspy_open_sn;  // Its samples are floating-point I/Q unless told otherwise.
    static constexpr auto close = airspy_close;
    static constexpr auto start = airspy_start_rx;
    static constexpr auto stop = airspy_stop_rx;
    static constexpr auto is_streaming = airspy_is_streaming;
    static constexpr auto get_rates = airspy_get_samplerates;
    static constexpr auto set_rate = airspy_set_samplerate;
    static constexpr auto set_frequency = airspy_set_freq;

    static void set_front_end(Handle* handle, const tuning::Setup& setup) {
        constexpr long linearity_steps = 21;
        constexpr std::uint8_t middle_if_gain = 8;  // Of 15. That stage has no automatic control.
        require_success(airspy_set_rf_bias(handle, setup.bias_tee));
        if (setup.gain_db) {
            const double steps = *setup.gain_db / tuning::highest_gain_db * linearity_steps;
            return require_success(airspy_set_linearity_gain(handle, gain_step(steps, linearity_steps)));
        }
        require_success(airspy_set_lna_agc(handle, 1));
        require_success(airspy_set_mixer_agc(handle, 1));
        require_success(airspy_set_vga_gain(handle, middle_if_gain));
    }

    static void switch_bias_tee_off(Handle* handle) { airspy_set_rf_bias(handle, 0); }
};

template <typename Library>
class Airspy final : public Device {
public:
    explicit Airspy(UsbPool::Lease radio) : radio_(std::move(radio)) { open(); }

    Airspy(const Airspy&) = delete;
    Airspy& operator=(const Airspy&) = delete;

    ~Airspy() override { close(); }

    [[nodiscard]] Facts facts() const override {
        constexpr std::uint32_t most_rates = 64;
        std::uint32_t count = 0;
        require_success(Library::get_rates(handle_, &count, 0));
        std::vector<std::uint32_t> rates(std::min(count, most_rates));
        if (!rates.empty()) require_success(Library::get_rates(handle_, rates.data(), rates.size()));
        return {radio_->name(), {.model = radio_->model, .sample_rates_hz = {rates.begin(), rates.end()}}};
    }

    std::uint64_t tune(const tuning::Setup& setup) override {
        if (setup_ && setup_->sample_rate_hz != setup.sample_rate_hz) {
            // A stopped stream leaves transfers behind that a second start would trip over.
            close();
            open();
        }
        const std::optional<tuning::Setup> before = std::exchange(setup_, setup);
        if (!before) require_success(Library::set_rate(handle_, std::lround(setup.sample_rate_hz)));
        require_success(Library::set_frequency(handle_, std::lround(setup.tuner_hz)));
        if (!before || before->gain_db != setup.gain_db || before->bias_tee != setup.bias_tee) {
            Library::set_front_end(handle_, setup);
        }
        if (!before) start();
        return queue_.waiting();
    }

    Block read() override {
        const Block block = queue_.pop();
        if (block.samples.empty() && has_failed()) throw DeviceError(std::string(unplugged));
        return block;
    }

private:
    enum class Stream { none, half_started, started };

    static int deliver(typename Library::Transfer* transfer) {
        auto& self = *static_cast<Airspy*>(transfer->ctx);
        self.thread_.note_current();
        const auto* samples = reinterpret_cast<const dsp::Sample*>(transfer->samples);
        self.queue_.push({samples, static_cast<std::size_t>(transfer->sample_count)}, transfer->dropped_samples);
        return 0;
    }

    [[nodiscard]] bool has_failed() const { return stream_ == Stream::started && Library::is_streaming(handle_) != 1; }

    void open() {
        const std::uint64_t serial_or_any = std::strtoull(radio_->serial.c_str(), nullptr, 16);
        if (Library::open(&handle_, serial_or_any) == 0) return;
        handle_ = nullptr;
        throw DeviceError(diagnose_failed_open(*radio_).sentences());
    }

    void start() {
        const int result = Library::start(handle_, deliver, this);
        if (Library::is_streaming(handle_) == 1) stream_ = Stream::half_started;
        require_success(result);
        stream_ = Stream::started;
    }

    void close() {
        if (handle_ == nullptr) return;
        if constexpr (requires { Library::switch_bias_tee_off(handle_); }) {
            if (setup_ && setup_->bias_tee) Library::switch_bias_tee_off(handle_);
        }
        if (stop()) Library::close(handle_);
        handle_ = nullptr;
        setup_.reset();
        stream_ = Stream::none;
    }

    /// False if the library is in a state where closing would crash or hang. Giving up the handle is then the lesser
    /// harm.
    bool stop() {
        if (stream_ != Stream::started) return stream_ == Stream::none;
        const bool failed = has_failed();
        if (failed)
            std::this_thread::sleep_for(longest_read);  // For its USB thread, which nobody will join, to finish.
        Library::stop(handle_);
        const bool can_close = !failed || thread_.is_known();
        thread_.end_if_forgotten();
        return can_close;
    }

    UsbPool::Lease radio_;
    typename Library::Handle* handle_ = nullptr;
    std::optional<tuning::Setup> setup_;
    Stream stream_ = Stream::none;
    LibraryThread thread_;
    SampleQueue queue_;
};

}  // namespace

std::unique_ptr<Device> open_airspy_hf(UsbPool::Lease radio) {
    return std::make_unique<Airspy<HfPlusLibrary>>(std::move(radio));
}

std::unique_ptr<Device> open_airspy(UsbPool::Lease radio) {
    return std::make_unique<Airspy<AirspyLibrary>>(std::move(radio));
}

}  // namespace navwatch::bridge
