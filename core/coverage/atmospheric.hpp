#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/coverage/noise.hpp"
#include "core/geo/position.hpp"

namespace navwatch::coverage {

/// The world's noise from lightning in one month, from one of the ITU's files COEFF01W.txt to COEFF12W.txt.
class NoiseMap {
public:
    /// Throws std::invalid_argument with what is missing.
    explicit NoiseMap(std::string_view text);

    static bool is_one(std::string_view text);

    [[nodiscard]] Season season_at(const geo::Position& place) const;
    [[nodiscard]] Noise at(const geo::Position& place, double frequency_hz, int time_block) const;

private:
    [[nodiscard]] double at_1_mhz_db(const geo::Position& place, std::size_t time_block) const;

    int month_ = 0;
    std::vector<double> harmonics_;
    std::vector<double> trend_;
    std::vector<double> frequency_law_;
    std::vector<double> deciles_;
};

/// A row of the output of the ITU's program NOISEDAT (M.1467-1 Table 3).
struct NoisedatRow {
    std::optional<Season> season;
    std::optional<double> frequency_hz;
    int time_block = 0;
    double atmospheric_db = 0;
    double man_made_db = 0;
    Noise overall;
};

/// Throws std::invalid_argument, naming the line.
std::vector<NoisedatRow> read_noisedat(std::string_view text);

}  // namespace navwatch::coverage
