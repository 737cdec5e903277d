#include "core/coverage/site.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/coverage/atmospheric.hpp"
#include "core/recording/text.hpp"

namespace navwatch::coverage {
namespace {

constexpr Limits permittivity_limits{1, 1000};
constexpr Limits conductivity_limits{1e-6, 1e8};
constexpr std::size_t most_sections = 20;
constexpr double usual_atmospheric_decile_db = 10;

template <typename Items, typename Name>
std::vector<std::string> names_of(const Items& items, Name name) {
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items) names.emplace_back(name(item));
    return names;
}

Ground read_ground(std::string_view text) {
    if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
        return {read_number("ground", text.substr(0, slash), permittivity_limits),
                read_number("ground", text.substr(slash + 1), conductivity_limits)};
    }
    const Request one{{{"ground", std::string(text)}}};
    const auto index = one.choice("ground", names_of(named_grounds(), [](const NamedGround& g) { return g.name; }));
    if (!index) throw FieldError("ground", "has a section without a ground");
    return named_grounds()[*index].ground;
}

Environment read_environment(const Request& request, const Receiver& receiver) {
    const std::string_view field = receiver.man_made_field;
    const std::string_view text = request.has(field) ? request.text(field) : receiver.usual_environment;
    if (!recording::is_letter(text.front())) return topside_noise(read_number(field, text, {-200, -80}));
    const Request one{{{std::string(field), std::string(text)}}};
    return environments()[*one.choice(field, names_of(environments(), [](const Environment& e) { return e.name; }))];
}

/// Gathers the periods of one receiver from the sources of atmospheric noise.
class PeriodReader {
public:
    PeriodReader(const Request& request, const Receiver& receiver, double frequency_hz)
        : request_(request),
          frequency_hz_(frequency_hz),
          environment_(read_environment(request, receiver)),
          keep_tables_own_(!request.has(receiver.man_made_field) && receiver.usual_environment != "ship") {}

    SiteNoise read() && {
        noise_.environment = environment_.name;
        for (const NoiseFile& file : request_.noise_files) add_file(file);
        const auto typed_db = request_.number("atmospheric_db", {-100, 200});
        const auto decile_db = request_.number("atmospheric_decile_db", {0, 30});
        if (decile_db && !typed_db) throw FieldError("atmospheric_db", "is needed beside its decile");
        if (typed_db && !request_.noise_files.empty())
            throw FieldError("atmospheric_db", "cannot be given together with noise files");
        if (typed_db) {
            const double spread_db = decile_db.value_or(usual_atmospheric_decile_db);
            add({}, Noise{*typed_db, spread_db, spread_db});
        } else if (request_.noise_files.empty()) {
            add({}, std::nullopt);
            noise_.notes.emplace_back(
                "Atmospheric noise is left out. At night, in summer and in the tropics it is often the stronger.");
        }
        return std::move(noise_);
    }

private:
    void add_file(const NoiseFile& file) {
        const std::string text = recording::decode_text(file.bytes);
        try {
            NoiseMap::is_one(text) ? add_map(NoiseMap(text)) : add_table(read_noisedat(text));
        } catch (const FieldError&) {
            throw;
        } catch (const std::invalid_argument& error) {
            throw FieldError(file.field, fmt::format("cannot use {}: {}", recording::quote(file.name), error.what()));
        }
    }

    void add_map(const NoiseMap& map) {
        const auto place = read_position(request_);
        if (!place) throw FieldError("position", "is needed to read the noise from the ITU's coefficients");
        const Season season = map.season_at(*place);
        // The three months of a season have the same noise.
        const auto known = [&](const NoisePeriod& period) { return period.season == season; };
        if (std::any_of(noise_.periods.begin(), noise_.periods.end(), known)) return;
        for (int block = 0; block < time_blocks; ++block) add({season, block}, map.at(*place, frequency_hz_, block));
    }

    void add_table(const std::vector<NoisedatRow>& rows) {
        const std::size_t before = noise_.periods.size();
        for (const NoisedatRow& row : rows) {
            if (std::abs(row.frequency_hz.value_or(frequency_hz_) / frequency_hz_ - 1) > 0.06) continue;
            if (keep_tables_own_ || std::abs(row.man_made_db - environment_.at(frequency_hz_).median_db) < 1) {
                noise_.periods.push_back(
                    {row.season, row.time_block, row.atmospheric_db, row.man_made_db, row.overall});
                if (keep_tables_own_) noise_.environment = "as in the table";
            } else {
                // The table has no deciles of the atmospheric noise alone. Where that matters, they are the sum's.
                add({row.season, row.time_block},
                    Noise{row.atmospheric_db, row.overall.upper_db, row.overall.lower_db});
            }
        }
        if (noise_.periods.size() > before) return;
        throw std::invalid_argument(
            fmt::format("it is for {:g} kHz, not {:g} kHz", *rows.front().frequency_hz / 1e3, frequency_hz_ / 1e3));
    }

    void add(NoisePeriod period, const std::optional<Noise>& atmospheric) {
        std::vector<Noise> sources{environment_.at(frequency_hz_), galactic_noise(frequency_hz_)};
        if (atmospheric) {
            sources.push_back(*atmospheric);
            period.atmospheric_db = atmospheric->median_db;
        }
        period.man_made_db = sources.front().median_db;
        period.overall = combined(sources);
        noise_.periods.push_back(period);
    }

    const Request& request_;
    double frequency_hz_;
    Environment environment_;
    bool keep_tables_own_;  ///< A NOISEDAT table describes this very site.
    SiteNoise noise_;
};

void keep_chosen_periods(const Request& request, std::vector<NoisePeriod>& periods) {
    const auto keep = [&](std::string_view field, auto is_chosen) {
        std::erase_if(periods, [&](const NoisePeriod& period) { return !is_chosen(period); });
        if (periods.empty())
            throw FieldError(field, fmt::format("needs a noise file that covers {}", request.text(field)));
    };
    if (const auto season = request.choice("season", names_of(all_seasons, [](Season s) { return to_string(s); }))) {
        keep("season", [&](const NoisePeriod& period) { return period.season == all_seasons[*season]; });
    }
    if (const auto block = request.choice("time_block", names_of(std::array{0, 1, 2, 3, 4, 5}, time_block_name))) {
        keep("time_block", [&](const NoisePeriod& period) { return period.time_block == static_cast<int>(*block); });
    }
    std::stable_sort(periods.begin(), periods.end(),
                     [](const NoisePeriod& a, const NoisePeriod& b) { return a.season < b.season; });
}

}  // namespace

std::vector<Section> read_path(const Request& request, std::string_view usual_ground) {
    if (request.has("permittivity") || request.has("conductivity")) {
        for (const char* constant : {"permittivity", "conductivity"})
            request.forbid_both(constant, "ground", "a named ground");
        return {{{request.required("permittivity", permittivity_limits),
                  request.required("conductivity", conductivity_limits)}}};
    }
    const auto pieces = split_list(request.has("ground") ? request.text("ground") : usual_ground);
    if (pieces.empty() || pieces.size() > most_sections)
        throw FieldError("ground", fmt::format("must have from 1 to {} sections", most_sections));
    std::vector<Section> sections;
    for (const std::string_view piece : pieces) {
        const std::size_t colon = piece.find(':');
        Section section{read_ground(piece.substr(0, colon))};
        if (colon != std::string_view::npos) {
            section.length_km = read_number("ground", piece.substr(colon + 1), distance_limits_km);
        } else if (sections.size() + 1 < pieces.size()) {
            throw FieldError("ground", "needs a length in km for each section but the last, as in land:20,sea");
        }
        sections.push_back(section);
    }
    return sections;
}

std::optional<geo::Position> read_position(const Request& request) {
    if (!request.has("position")) return std::nullopt;
    try {
        return geo::parse_position(request.text("position"));
    } catch (const std::invalid_argument& error) {
        throw FieldError("position", error.what());
    }
}

SiteNoise read_noise(const Request& request, const Receiver& receiver, double frequency_hz, Availability availability) {
    request.forbid_both(receiver.man_made_field, receiver.noise_factor_field, "a typed noise factor");
    if (const auto typed_db = request.number(receiver.noise_factor_field, noise_factor_limits_db)) {
        return {.noise_factor_db = *typed_db, .least_noise_factor_db = *typed_db, .environment = "typed"};
    }
    SiteNoise noise = PeriodReader(request, receiver, frequency_hz).read();
    const std::size_t whole_year = all_seasons.size() * time_blocks;
    if (!request.noise_files.empty() && noise.periods.size() < whole_year && !request.has("season")) {
        noise.notes.emplace_back("The noise files do not cover every season and time block.");
    }
    keep_chosen_periods(request, noise.periods);
    noise.least_noise_factor_db = HUGE_VAL;
    for (NoisePeriod& period : noise.periods) {
        period.noise_factor_db = noise_factor_db(period.overall, availability);
        noise.noise_factor_db = std::max(noise.noise_factor_db, period.noise_factor_db);
        noise.least_noise_factor_db = std::min(noise.least_noise_factor_db, period.noise_factor_db);
    }
    return noise;
}

}  // namespace navwatch::coverage
