#include "core/shore/signal_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/dsc/modem.hpp"
#include "core/message/units.hpp"
#include "core/recording/limits.hpp"

namespace navwatch::shore {
namespace {

constexpr double widest_in_ssb_hz = 3000;

/// As an SSB receiver gives a narrow signal, and the 12 kHz output of a DRM receiver a wide one.
double usual_pitch_hz(const SignalPlan& plan) {
    const double pitch_hz = plan.bandwidth_hz <= widest_in_ssb_hz ? 1700 : 12'000;
    const bool fits = pitch_hz + plan.bandwidth_hz / 2 < 0.45 * plan.sample_rate_hz;
    return fits ? pitch_hz : std::round(plan.sample_rate_hz / 4);
}

void check_fit(const Fields& fields, const SignalPlan& plan) {
    const double half_hz = plan.bandwidth_hz / 2;
    if (plan.is_audio() && fields.has("center") && plan.offset_hz < half_hz) {
        fields.fail("center",
                    fmt::format("for audio the dial is at least {:.0f} Hz below the frequency", std::ceil(half_hz)));
    }
    // The resampler is flat up to 0.45 of the rate.
    const double reach_hz = std::max(std::abs(plan.offset_hz), plan.is_audio() ? half_hz : 0) + half_hz;
    const double lowest_rate_hz = std::max(2 * reach_hz, half_hz / 0.45);
    if (plan.sample_rate_hz < lowest_rate_hz) {
        fields.fail("rate", fmt::format("a signal {:.0f} Hz wide, {:.0f} Hz from the centre, needs {:.0f} S/s or more",
                                        plan.bandwidth_hz, reach_hz - half_hz, std::ceil(lowest_rate_hz)));
    }
    const double error_hz = plan.reception.offset_hz;
    const double lowest_hz = plan.is_audio() ? 0 : -plan.sample_rate_hz / 2;
    if (plan.offset_hz + error_hz + half_hz > plan.sample_rate_hz / 2 ||
        plan.offset_hz + error_hz - half_hz < lowest_hz) {
        fields.fail("offset", "it moves the signal out of the band that the samples hold");
    }
}

void read_band(const Service& service, Fields& fields, SignalPlan& plan) {
    plan.format =
        fields.choice("format", format_choices()).value_or(recording::SampleFormat{recording::Encoding::s16, 2});
    plan.stage = service.is_vhf() && plan.is_audio() ? Stage::audio : Stage::radio;
    plan.bandwidth_hz = plan.stage == Stage::audio ? dsc::vhf_modem.snr_bandwidth_hz : bandwidth_hz(service);
    const bool wide = service.system == System::navdat || service.is_vhf();
    plan.sample_rate_hz =
        fields.hertz("rate", recording::limits::min_sample_rate_hz, recording::limits::max_sample_rate_hz)
            .value_or(wide ? 48'000 : 12'000);
    if (plan.stage == Stage::audio) {
        plan.center_hz = service.frequency_hz;
        plan.offset_hz = dsc::vhf_subcarrier_hz;
        return;
    }
    plan.center_hz =
        fields.hertz("center", 1, 400e6).value_or(service.frequency_hz - (plan.is_audio() ? usual_pitch_hz(plan) : 0));
    plan.offset_hz = service.frequency_hz - plan.center_hz;
}

void read_paths(Fields& fields, SignalPlan& plan) {
    const Propagation named = fields.choice("fading", fading_choices()).value_or(Propagation{});
    const double delay_ms = fields.number("delay", 0, 100).value_or(named.delay_ms);
    const double spread_hz = fields.hertz("doppler", 0, 100).value_or(named.doppler_spread_hz);
    if (delay_ms > 0 || spread_hz > 0) plan.paths.push_back({.doppler_spread_hz = spread_hz});
    if (delay_ms > 0) plan.paths.push_back({.delay_s = delay_ms / 1000, .doppler_spread_hz = spread_hz});
}

void read_reception(Fields& fields, SignalPlan& plan) {
    constexpr double snr_under_lightning_db = 30;  // Lightning is measured from the noise, so there must be some.
    constexpr double usual_total_dbfs = -20;       // Room for the peaks of OFDM on those of fading.
    constexpr double lightning_room_db = 10;
    dsp::ChannelSimulator::Config& reception = plan.reception;
    reception.sample_rate_hz = plan.sample_rate_hz;
    reception.offset_hz = fields.hertz("offset", -1e6, 1e6).value_or(0);
    reception.drift_hz_per_s = fields.number("drift", -100, 100).value_or(0);
    reception.seed = static_cast<std::uint64_t>(fields.integer("seed", 0, (std::int64_t{1} << 53) - 1).value_or(1));
    reception.lightning.bursts_per_s = fields.number("lightning", 0, 500).value_or(0);
    const bool stormy = reception.lightning.bursts_per_s > 0;
    if (fields.has("lightning")) reception.lightning.above_noise_db = fields.number("lightning_db", 0, 80).value_or(30);

    std::optional<double> snr_db = fields.number("snr", -40, 120);
    if (stormy && !snr_db) snr_db = snr_under_lightning_db;
    // Audio folds the noise of negative frequencies onto the signal.
    const double noise_per_hz = snr_db ? dsp::from_db(-*snr_db) / plan.bandwidth_hz / (plan.is_audio() ? 2 : 1) : 0;
    plan.level_dbfs = fields.number("level", -120, 0)
                          .value_or(usual_total_dbfs - dsp::to_db(1 + noise_per_hz * plan.sample_rate_hz) -
                                    (stormy ? lightning_room_db : 0));
    reception.noise_power_per_hz = noise_per_hz * dsp::from_db(plan.level_dbfs);
}

}  // namespace

SignalPlan read_signal_plan(const Service& service, Fields fields) {
    SignalPlan plan;
    read_band(service, fields, plan);
    read_paths(fields, plan);
    read_reception(fields, plan);
    plan.clock_ppm = fields.number("clock_ppm", -50'000, 50'000).value_or(0);
    fields.refuse_rest(plan.stage == Stage::audio ? "the audio of an FM receiver" : "a channel without lightning");
    check_fit(fields, plan);
    return plan;
}

}  // namespace navwatch::shore
