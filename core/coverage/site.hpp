#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/coverage/ground_wave.hpp"
#include "core/coverage/noise.hpp"
#include "core/coverage/request.hpp"
#include "core/geo/position.hpp"

/// The parts of a request that several questions share: the ground, and the noise at a receiver.
namespace navwatch::coverage {

inline constexpr Limits distance_limits_km{shortest_path_km, longest_path_km};
inline constexpr Limits noise_factor_limits_db{0, 200};

/// From `ground` ("sea", "land:20,sea", "15/0.001:20,sea"), or from `permittivity` and `conductivity`.
std::vector<Section> read_path(const Request& request, std::string_view usual_ground);

std::optional<geo::Position> read_position(const Request& request);

/// Which fields describe a receiver, and what holds without them.
struct Receiver {
    std::string_view man_made_field;
    std::string_view noise_factor_field;
    std::string_view usual_environment;
};

struct NoisePeriod {
    std::optional<Season> season;
    std::optional<int> time_block;
    std::optional<double> atmospheric_db;
    double man_made_db = 0;
    Noise overall;
    double noise_factor_db = 0;  ///< For the availability asked.
};

struct SiteNoise {
    std::vector<NoisePeriod> periods;  ///< None if the noise factor was typed.
    double noise_factor_db = 0;        ///< Of the worst period.
    double least_noise_factor_db = 0;
    std::string environment;
    std::vector<std::string> notes;
};

SiteNoise read_noise(const Request& request, const Receiver& receiver, double frequency_hz, Availability availability);

}  // namespace navwatch::coverage
