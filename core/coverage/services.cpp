#include "core/coverage/services.hpp"

#include <cmath>
#include <optional>

#include "core/coverage/noise.hpp"
#include "core/dsp/sample.hpp"
#include "core/navdat/layout.hpp"

namespace navwatch::coverage {
namespace {

using Mode = NavdatMode;
using Bandwidth = NavdatBandwidth;
using Modulation = NavdatModulation;

struct Measured {
    Mode mode;
    Bandwidth bandwidth;
    Modulation modulation;
    double half_rate_db;
    double three_quarters_db;
};

/// The white-noise table of docs/navdat.md, which a test compares with this one.
constexpr Measured measured_thresholds[] = {
    {Mode::a, Bandwidth::khz_10, Modulation::qam_4, 0.95, 4.5},
    {Mode::a, Bandwidth::khz_10, Modulation::qam_16, 6.6, 10.65},
    {Mode::a, Bandwidth::khz_10, Modulation::qam_64, 11.25, 16.3},
    {Mode::b, Bandwidth::khz_10, Modulation::qam_4, 0.7, 4.2},
    {Mode::c, Bandwidth::khz_10, Modulation::qam_4, 0.6, 3.8},
    {Mode::c, Bandwidth::khz_5, Modulation::qam_4, 0.8, 4.1},
    {Mode::c, Bandwidth::khz_3, Modulation::qam_4, 1.0, 4.35},
    {Mode::a, Bandwidth::khz_1, Modulation::qam_4, 2.5, 5.5},
    {Mode::b, Bandwidth::khz_1, Modulation::qam_4, 2.3, 5.3},
    {Mode::c, Bandwidth::khz_1, Modulation::qam_4, 2.3, 5.6},
};

std::optional<double> measured_db(Mode mode, Bandwidth bandwidth, Modulation modulation, NavdatRate rate) {
    for (const Measured& row : measured_thresholds) {
        if (row.mode == mode && row.bandwidth == bandwidth && row.modulation == modulation) {
            return rate == NavdatRate::half ? row.half_rate_db : row.three_quarters_db;
        }
    }
    return std::nullopt;
}

/// A narrower channel is taken to cost what it does in mode C, and a higher modulation what it does in mode A.
double estimated_db(const NavdatFormat& format) {
    const auto qam_4_db = [&](Mode mode, Bandwidth width) {
        return measured_db(mode, width, Modulation::qam_4, format.rate);
    };
    const double narrowing_db = *qam_4_db(Mode::c, format.bandwidth) - *qam_4_db(Mode::c, Bandwidth::khz_10);
    const double modulation_db = *measured_db(Mode::a, Bandwidth::khz_10, format.modulation, format.rate) -
                                 *qam_4_db(Mode::a, Bandwidth::khz_10);
    return qam_4_db(format.mode, format.bandwidth).value_or(*qam_4_db(format.mode, Bandwidth::khz_10) + narrowing_db) +
           modulation_db;
}

}  // namespace

NavdatThreshold navdat_threshold(const NavdatFormat& format) {
    const auto measured = measured_db(format.mode, format.bandwidth, format.modulation, format.rate);
    const double es_n0_db = measured.value_or(estimated_db(format));
    const navdat::Layout layout(format.mode, format.bandwidth, {});
    return {es_n0_db, es_n0_db + dsp::to_db(layout.symbol_power() * layout.shape().spacing_hz()), measured.has_value()};
}

double shore_emrp_w(double ship_noise_factor_db, double shore_noise_factor_db, double peak_to_mean_db) {
    return 1000 * dsp::from_db(ship_noise_factor_db - shore_noise_factor_db - 16 + peak_to_mean_db);
}

double protected_field_dbuv_per_m(double shore_noise_factor_db) {
    return required_field_dbuv_per_m(telephony_frequency_hz, shore_noise_factor_db, telephony_dbhz) - 3;
}

double permitted_power_w(double reference_power_w, double isolation_db, double efficiency) {
    return reference_power_w * dsp::from_db(isolation_db) / efficiency;
}

}  // namespace navwatch::coverage
