#include "core/coverage/ground_wave.hpp"

#include <cmath>
#include <numbers>

namespace navwatch::coverage {
namespace {

constexpr double light_km_per_s = 299792.458;
constexpr double vacuum_permittivity_f_per_m = 8.854187817e-12;
constexpr double field_at_1_km_dbuv_per_m = 109.54;  // 300 mV/m.
constexpr double surface_refractivity = 315;

constexpr NamedGround ground_table[] = {
    {"sea", {70, 5}},           {"brackish-sea", {80, 1}}, {"fresh-water", {80, 3e-3}}, {"marsh", {40, 3e-2}},
    {"wet-ground", {30, 1e-2}}, {"land", {22, 3e-3}},      {"medium-dry", {15, 1e-3}},  {"dry", {7, 3e-4}},
    {"very-dry", {3, 1e-4}},    {"ice", {3, 3e-5}},
};

/// The air bends the wave as if the earth were larger (Bean and Dutton).
double effective_radius_km() {
    return 6370 / (1 - 0.04665 * std::exp(0.005577 * surface_refractivity));
}

/// For vertical polarisation, relative to free space.
std::complex<double> surface_impedance(double frequency_hz, const Ground& ground) {
    const double loss =
        ground.conductivity_s_per_m / (2 * std::numbers::pi * frequency_hz * vacuum_permittivity_f_per_m);
    const std::complex<double> permittivity(ground.permittivity, -loss);
    return std::sqrt(permittivity - 1.0) / permittivity;
}

}  // namespace

std::span<const NamedGround> named_grounds() {
    return ground_table;
}

GroundWave::GroundWave(double frequency_hz, const Ground& ground)
    : fock_scale_(std::cbrt(std::numbers::pi * frequency_hz / light_km_per_s * effective_radius_km())),
      attenuation_(std::complex<double>(0, -fock_scale_) * surface_impedance(frequency_hz, ground)) {}

double GroundWave::field_dbuv_per_m(double distance_km) const {
    return field_at_1_km_dbuv_per_m - 20 * std::log10(distance_km) +
           attenuation_.gain_db(fock_scale_ * distance_km / effective_radius_km());
}

MixedPath::MixedPath(double frequency_hz, std::span<const Section> sections) {
    double start_km = 0;
    for (const Section& section : sections) {
        stretches_.push_back({GroundWave(frequency_hz, section.ground), start_km});
        start_km += section.length_km;
    }
}

double MixedPath::field_dbuv_per_m(double distance_km) const {
    // Seen from either end, the field keeps its value at each border and goes on along the new ground's curve.
    // Reciprocity asks for the mean of the two.
    double sum_db = stretches_.front().wave.field_dbuv_per_m(distance_km);
    std::size_t last = 0;
    for (; last + 1 < stretches_.size() && stretches_[last + 1].start_km < distance_km; ++last) {
        const GroundWave& before = stretches_[last].wave;
        const GroundWave& after = stretches_[last + 1].wave;
        const double behind_km = stretches_[last + 1].start_km;
        const double ahead_km = distance_km - behind_km;
        sum_db += before.field_dbuv_per_m(behind_km) - after.field_dbuv_per_m(behind_km);
        sum_db += after.field_dbuv_per_m(ahead_km) - before.field_dbuv_per_m(ahead_km);
    }
    return (sum_db + stretches_[last].wave.field_dbuv_per_m(distance_km)) / 2;
}

double MixedPath::range_km(double field_dbuv_per_m) const {
    const auto reaches = [&](double distance_km) { return this->field_dbuv_per_m(distance_km) >= field_dbuv_per_m; };
    double beyond_km = longest_path_km;
    double within_km = longest_path_km;
    while (!reaches(within_km)) {
        if (within_km < shortest_path_km) return 0;
        beyond_km = within_km;
        within_km *= 0.95;
    }
    for (int step = 0; step < 20; ++step) {
        const double middle_km = (within_km + beyond_km) / 2;
        (reaches(middle_km) ? within_km : beyond_km) = middle_km;
    }
    return within_km;
}

}  // namespace navwatch::coverage
