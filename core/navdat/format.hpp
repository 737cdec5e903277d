#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "core/message/navdat.hpp"

namespace navwatch::navdat {

using Profile = NavdatProfile;
using Mode = NavdatMode;
using Bandwidth = NavdatBandwidth;
using Modulation = NavdatModulation;
using Rate = NavdatRate;
using Format = NavdatFormat;

inline constexpr std::array all_profiles{Profile::itu_2026, Profile::itu_2023, Profile::jtt};
inline constexpr std::array all_modes{Mode::a, Mode::b, Mode::c};
inline constexpr std::array all_bandwidths{Bandwidth::khz_1, Bandwidth::khz_3, Bandwidth::khz_5, Bandwidth::khz_10};
inline constexpr std::array all_modulations{Modulation::qam_4, Modulation::qam_16, Modulation::qam_64};
inline constexpr std::array all_rates{Rate::half, Rate::three_quarters};

inline constexpr double baseband_rate_hz = 12000;
inline constexpr int frame_samples = 4800;

/// The OFDM symbol of one mode, in samples at the baseband rate.
struct Numerology {
    int useful;
    int guard;
    int pilot_period;  ///< The pilots return to their carriers after this many symbols.
    std::array<int, 4> highest_carriers;

    [[nodiscard]] constexpr int symbol() const { return useful + guard; }
    [[nodiscard]] constexpr int symbols_per_frame() const { return frame_samples / symbol(); }
    [[nodiscard]] constexpr double symbol_s() const { return symbol() / baseband_rate_hz; }
    [[nodiscard]] constexpr double spacing_hz() const { return baseband_rate_hz / useful; }
    [[nodiscard]] constexpr int pilot_spacing() const { return 2 * pilot_period; }
    [[nodiscard]] constexpr int highest_carrier(Bandwidth bandwidth) const {
        return highest_carriers[static_cast<std::size_t>(bandwidth)];
    }
};

/// M.2058-1 Tables 1 and 2.
inline constexpr std::array<Numerology, 3> numerologies{{
    {288, 32, 3, {11, 34, 57, 114}},
    {256, 64, 3, {9, 30, 51, 103}},
    {176, 64, 2, {6, 20, 34, 69}},
}};

constexpr const Numerology& numerology(Mode mode) {
    return numerologies.at(static_cast<std::size_t>(mode));
}

constexpr bool has_mode(Profile profile, Mode mode) {
    if (profile == Profile::jtt) return mode == Mode::a;
    return mode != Mode::d && (mode != Mode::c || profile == Profile::itu_2023);
}

/// JT/T gives no codes for its narrower channels.
constexpr bool has_carriers(Profile profile, Mode mode, Bandwidth bandwidth) {
    return has_mode(profile, mode) && (profile != Profile::jtt || bandwidth == Bandwidth::khz_10);
}

/// Every format that has these carriers.
inline std::vector<Format> formats_of(Mode mode, Bandwidth bandwidth) {
    std::vector<Format> formats;
    for (const Profile profile : all_profiles) {
        for (const Modulation modulation : all_modulations) {
            for (const Rate rate : all_rates) {
                if (has_carriers(profile, mode, bandwidth))
                    formats.push_back({profile, mode, bandwidth, modulation, rate});
            }
        }
    }
    return formats;
}

constexpr std::size_t bits_per_axis(Modulation modulation) {
    return static_cast<std::size_t>(modulation) + 1;
}

/// M.2010-1 Table 15.
constexpr std::size_t blocks_per_frame(Modulation modulation) {
    return bits_per_axis(modulation);
}

/// The remainder that is never negative.
template <typename Integer>
constexpr int modulo(Integer value, int divisor) {
    return static_cast<int>((value % divisor + divisor) % divisor);
}

}  // namespace navwatch::navdat
