#include "core/navdat/jtt/signalling_reader.hpp"

#include <numbers>

#include "core/fec/ordered_statistics.hpp"

namespace navwatch::navdat::jtt {
namespace {

using Reading = SignallingReader::Reading;

constexpr double word_margin_nats = 8;
constexpr double least_support_nats = 15;

fec::SoftBits soft_mis_word(std::span<const SoftCell> cells, const Conventions& conventions) {
    const std::size_t first = conventions.signalling_order == SignallingOrder::mis_first ? 0 : tis_cell_count;
    return Demapper(Qam(Modulation::qam_4, conventions), cells.subspan(first), 0, 2 * mis_cell_count).soft_bits();
}

fec::SoftBits soft_tis_word(std::span<const SoftCell> cells, Modulation modulation, const Conventions& conventions) {
    const std::size_t first = conventions.signalling_order == SignallingOrder::mis_first ? mis_cell_count : 0;
    const Qam qam(modulation, conventions);
    const fec::SoftBits repeated = Demapper(qam, cells.subspan(first), 0, tis_cell_count * qam.cell_bits()).soft_bits();
    fec::SoftBits soft(tis_code().word_bits());
    for (std::size_t i = 0; i < repeated.size(); ++i) soft[i % soft.size()] += repeated[i];
    return soft;
}

/// Algebra copes with a few cells that are confidently wrong, and ordered statistics with many that are doubtful.
fec::Bits likeliest_tis_word(std::span<const float> soft) {
    static const fec::OrderedStatisticsDecoder decoder = [] {
        std::vector<fec::Bits> rows;
        for (std::size_t i = 0; i < tis_code().information_bits(); ++i) {
            fec::Bits unit(tis_code().information_bits());
            unit[i] = 1;
            rows.push_back(tis_code().encode(unit));
        }
        return fec::OrderedStatisticsDecoder(rows);
    }();
    const auto corrected = tis_code().correct(fec::harden(soft));
    return corrected ? *corrected : decoder.decode(soft);
}

/// At 10 kHz the MIS has six words, so each is tried. The TIS must bear out the likeliest.
std::optional<Reading> decode_signalling(std::span<const SoftCell> cells, const Conventions& conventions) {
    const fec::SoftBits soft_mis = soft_mis_word(cells, conventions);
    std::optional<Mis> mis;
    double best_evidence = 0;
    for (const Modulation tis_modulation : {Modulation::qam_4, Modulation::qam_16}) {
        for (const Modulation modulation : all_modulations) {
            const Mis trial{Profile::jtt, Bandwidth::khz_10, tis_modulation, modulation};
            const double evidence = fec::evidence(soft_mis, mis_word(trial, conventions));
            if (evidence <= best_evidence) continue;
            best_evidence = evidence;
            mis = trial;
        }
    }
    if (!mis) return std::nullopt;

    // The word must fit better than the best of all words fits noise.
    const double least_evidence = static_cast<double>(tis_code().information_bits()) * std::numbers::ln2;
    const fec::SoftBits soft = soft_tis_word(cells, mis->tis_modulation, conventions);
    const fec::Bits word = likeliest_tis_word(soft);
    const auto tis = tis_in(word, conventions);
    if (!tis || tis->modulation != mis->modulation) return std::nullopt;
    if (best_evidence + fec::evidence(soft, word) < least_evidence + word_margin_nats) return std::nullopt;
    return Reading{*mis, *tis};
}

}  // namespace

bool holds_tis_word(std::span<const SoftCell> cells, Modulation modulation, const Conventions& conventions) {
    return tis_code().correct(fec::harden(soft_tis_word(cells, modulation, conventions))).has_value();
}

bool SignallingReader::read(const std::vector<SoftCell>& cells, const Conventions& conventions) {
    if (reading_ && fec::evidence(soft_tis_word(cells, reading_->mis.tis_modulation, conventions),
                                  tis_word(reading_->tis, conventions)) > least_support_nats) {
        return true;
    }
    const bool has_sum = !sum_.empty();
    accumulate(sum_, cells);
    std::optional<Reading> fresh = decode_signalling(cells, conventions);
    if (!fresh && has_sum) fresh = decode_signalling(sum_, conventions);
    if (!fresh) return false;
    reading_ = fresh;
    sum_.clear();
    return true;
}

}  // namespace navwatch::navdat::jtt
