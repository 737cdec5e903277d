#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/coverage/attenuation.hpp"

/// Fields are in dB(µV/m), for 1 kW into a short monopole, with both ends on the ground (ITU-R P.368).
namespace navwatch::coverage {

inline constexpr double shortest_path_km = 0.001;
inline constexpr double longest_path_km = 10000;

struct Ground {
    double permittivity = 0;  ///< Relative.
    double conductivity_s_per_m = 0;
};

struct NamedGround {
    std::string_view name;
    Ground ground;
};

std::span<const NamedGround> named_grounds();  ///< The sea first.

/// Over a smooth earth of one ground.
class GroundWave {
public:
    GroundWave(double frequency_hz, const Ground& ground);

    [[nodiscard]] double field_dbuv_per_m(double distance_km) const;

private:
    double fock_scale_;  ///< (ka/2)^⅓
    Attenuation attenuation_;
};

struct Section {
    Ground ground;
    double length_km = 0;  ///< The last section goes on for ever.
};

/// Over sections of different ground, by Millington's method.
class MixedPath {
public:
    MixedPath(double frequency_hz, std::span<const Section> sections);  ///< From the transmitter; at least one.

    [[nodiscard]] double field_dbuv_per_m(double distance_km) const;

    /// The furthest that the field is so strong; it may dip below before, as it does over land that ends at a coast.
    [[nodiscard]] double range_km(double field_dbuv_per_m) const;

private:
    struct Stretch {
        GroundWave wave;
        double start_km;
    };

    std::vector<Stretch> stretches_;
};

}  // namespace navwatch::coverage
