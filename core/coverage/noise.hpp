#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

/// Radio noise (ITU-R P.372) as an external noise factor: dB above kT₀b, in a short monopole.
namespace navwatch::coverage {

struct Noise {
    double median_db = 0;
    double upper_db = 0;  ///< From the median to the level that is exceeded a tenth of the time.
    double lower_db = 0;
};

/// Local seasons: July is winter south of the equator.
enum class Season { winter, spring, summer, autumn };
inline constexpr std::array all_seasons{Season::winter, Season::spring, Season::summer, Season::autumn};
std::string_view to_string(Season season);

inline constexpr int time_blocks = 6;    ///< Of four hours of local mean time.
std::string time_block_name(int block);  ///< "0400-0800"

/// Man-made noise, which falls in a straight line with the logarithm of the frequency.
struct Environment {
    std::string_view name;
    Noise at_1_mhz;
    double db_per_decade = 0;

    [[nodiscard]] Noise at(double frequency_hz) const;
};

std::span<const Environment> environments();

/// A ship with that topside noise, in dBW in 1 Hz at 3 MHz (M.1467-1 § 2.3).
Environment topside_noise(double dbw_at_3_mhz);

Noise galactic_noise(double frequency_hz);

/// P.372 limits the spread of a sum if a decile of any source exceeds 12 dB. NOISEDAT is older than that rule, and
/// without it the median of a sum can fall far below that of one of its parts.
enum class Summation { p372, noisedat };

/// The log-normal distribution that has the mean and the variance of the sum of the powers.
Noise combined(std::span<const Noise> sources, Summation summation = Summation::p372);

enum class Availability { percent_90, percent_95 };

/// The noise factor to plan for, fading included: M.1467-1 equation (1).
double noise_factor_db(const Noise& noise, Availability availability);

/// The field that gives that carrier-to-noise density.
double required_field_dbuv_per_m(double frequency_hz, double noise_factor_db, double carrier_to_noise_dbhz);

}  // namespace navwatch::coverage
