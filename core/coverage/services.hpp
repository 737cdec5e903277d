#pragma once

#include "core/message/navdat.hpp"

/// What each service needs, and the power budgets of ITU-R M.1467-1.
namespace navwatch::coverage {

inline constexpr double navtex_dbhz = 35;     ///< Carrier to noise density: § 2.2.3.
inline constexpr double telephony_dbhz = 52;  ///< § 2.2.2, at the peak of the envelope.
inline constexpr double telephony_frequency_hz = 2182e3;
inline constexpr double dsc_frequency_hz = 2187.5e3;

struct NavdatThreshold {
    double es_n0_db = 0;  ///< Of a data cell, where Navwatch loses 1% of blocks in white noise.
    double carrier_to_noise_dbhz = 0;
    bool measured = false;  ///< Otherwise it is put together from those of like formats.
};

NavdatThreshold navdat_threshold(const NavdatFormat& format);

/// What a shore station must radiate to answer a ship at the edge of sea area A2: equation (2).
double shore_emrp_w(double ship_noise_factor_db, double shore_noise_factor_db, double peak_to_mean_db);

/// The field of a DSC call from the edge of the area, after fading: § 3.
double protected_field_dbuv_per_m(double shore_noise_factor_db);

/// The most that a transmitter near the watch receiver may send on an adjacent channel: equations (5) and (6).
/// Radiating `reference_power_w`, it would set up the protected field there.
double permitted_power_w(double reference_power_w, double isolation_db, double efficiency);

}  // namespace navwatch::coverage
