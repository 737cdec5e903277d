#include "core/navdat/signalling_reader.hpp"

#include <algorithm>
#include <numbers>

namespace navwatch::navdat {
namespace {

constexpr std::size_t polar_list_size = 16;
constexpr std::array tis_modulations{Modulation::qam_4, Modulation::qam_16};
constexpr double least_mis_evidence = 12;
constexpr double margin_nats = 5;
constexpr double most_rivalry = 0.4;

fec::SoftBits mis_soft_bits(const std::vector<SoftCell>& cells, const Conventions& conventions) {
    const std::size_t first = conventions.signalling_order == SignallingOrder::mis_first ? 0 : tis_cell_count;
    const Qam qam(Modulation::qam_4, conventions);
    return Demapper(qam, std::span(cells).subspan(first), 0, mis_code().sent_bits()).soft_bits();
}

fec::SoftBits tis_soft_bits(const std::vector<SoftCell>& cells, Modulation modulation, const Conventions& conventions) {
    const std::size_t first = conventions.signalling_order == SignallingOrder::mis_first ? mis_cell_count : 0;
    const Qam qam(modulation, conventions);
    return Demapper(qam, std::span(cells).subspan(first), 0, tis_cell_count * qam.cell_bits()).soft_bits();
}

/// One word of the TIS, if it fits better than the best of all words fits noise, and is likelier than the rest of the
/// list together. Its CRC has only 8 bits, too few to choose among them.
std::optional<fec::Bits> decode_tis_word(std::span<const float> soft, const fec::PolarCode::KnownBits& known) {
    const auto unknown = static_cast<double>(std::count(known.begin(), known.end(), std::nullopt));
    const double least_evidence = unknown * std::numbers::ln2 + margin_nats;
    if (fec::evidence(soft, fec::harden(soft)) < least_evidence) return std::nullopt;
    const auto list = tis_code().decode(soft, polar_list_size, known);
    double rivals = 0;
    for (const auto& rival : std::span(list).subspan(1)) rivals += std::exp(list.front().penalty - rival.penalty);
    const fec::Bits& bits = list.front().information;
    if (rivals > most_rivalry || fec::evidence(soft, tis_code().encode(bits)) < least_evidence) return std::nullopt;
    return bits;
}

/// All its words, still dispersed.
std::optional<fec::Bits> decode_tis_words(std::span<const float> soft, const fec::PolarCode::KnownBits& known) {
    const std::size_t size = tis_code().information_bits();
    fec::Bits bits;
    while (bits.size() < known.size()) {
        const auto* first = &known[bits.size()];
        const auto word = decode_tis_word(soft.subspan(2 * bits.size(), 2 * size), {first, first + size});
        if (!word) return std::nullopt;
        bits.insert(bits.end(), word->begin(), word->end());
    }
    return bits;
}

fec::PolarCode::KnownBits dispersed(fec::PolarCode::KnownBits known, const Conventions& conventions) {
    const fec::Bits sequence = conventions.dispersal_sequence(known.size());
    for (std::size_t i = 0; i < known.size(); ++i) {
        if (known[i]) *known[i] ^= sequence[i];
    }
    return known;
}

std::optional<Tis> valid_tis(fec::Bits bits, const Layout& layout, const Conventions& conventions) {
    fec::add(bits, conventions.dispersal_sequence(bits.size()));
    const auto tis = parse_tis(bits, conventions);
    const bool fits =
        tis && tis->bandwidth == layout.bandwidth() && (tis->mode == layout.mode() || tis->mode == Mode::d);
    return fits ? tis : std::nullopt;
}

}  // namespace

SignallingReader::SignallingReader(Layout layout, Conventions conventions)
    : layout_(std::move(layout)), conventions_(std::move(conventions)) {}

void SignallingReader::suggest(const Conventions& conventions) {
    if (!tis()) conventions_ = conventions;
}

std::optional<Mis> SignallingReader::mis() const {
    const auto& jtt = jtt_.reading();
    return jtt ? jtt->mis : mis_;
}

std::optional<Tis> SignallingReader::tis() const {
    if (const auto& jtt = jtt_.reading()) return jtt->tis;
    return reading_ ? std::optional(reading_->tis) : std::nullopt;
}

std::vector<SoftCell> SignallingReader::cells_of(const Frame& frame, const Conventions& conventions,
                                                 Profile profile) const {
    return frame.soft_cells(layout_.signalling_cells(conventions.signalling_cell_order, profile));
}

std::optional<Mis> SignallingReader::read_mis(const std::vector<SoftCell>& cells) const {
    const fec::SoftBits soft = mis_soft_bits(cells, conventions_);
    const auto bandwidth = static_cast<std::uint8_t>(layout_.bandwidth());
    const fec::PolarCode::KnownBits known{bandwidth / 2, bandwidth % 2};
    for (auto& candidate : mis_code().decode(soft, polar_list_size, dispersed(known, conventions_))) {
        fec::Bits& bits = candidate.information;
        if (fec::evidence(soft, mis_code().encode(bits)) < least_mis_evidence) break;
        fec::add(bits, conventions_.dispersal_sequence(bits.size()));
        const auto mis = parse_mis(bits, conventions_);
        if (!mis || (mis->mode && mis->mode != layout_.mode() && mis->mode != Mode::d)) continue;
        return mis;
    }
    return std::nullopt;
}

std::optional<SignallingReader::Reading> SignallingReader::read_tis(const std::vector<SoftCell>& cells) const {
    for (const Modulation modulation : tis_modulations) {
        const auto bits = decode_tis_words(tis_soft_bits(cells, modulation, conventions_),
                                           dispersed(fixed_tis_bits(modulation), conventions_));
        if (const auto tis = bits ? valid_tis(*bits, layout_, conventions_) : std::nullopt)
            return Reading{*tis, modulation};
    }
    return std::nullopt;
}

/// The polar code judges how cells and bits are ordered; the letters ID and the CRC judge the rest.
std::optional<SignallingReader::Reading> SignallingReader::search_conventions(const Frame& frame) {
    for (const Modulation modulation : tis_modulations) {
        const fec::PolarCode::KnownBits nothing(fixed_tis_bits(modulation).size());
        for (const Conventions& mapping : signalling_alternatives(conventions_, modulation)) {
            const auto bits = decode_tis_words(tis_soft_bits(cells_of(frame, mapping), modulation, mapping), nothing);
            if (!bits) continue;
            for (const Conventions& conventions : scrambling_alternatives(mapping)) {
                if (const auto tis = valid_tis(*bits, layout_, conventions)) {
                    conventions_ = conventions;
                    return Reading{*tis, modulation};
                }
            }
        }
    }
    return std::nullopt;
}

/// The evidence in these cells for a reading of the TIS.
double SignallingReader::support(const std::vector<SoftCell>& cells, const Reading& reading) const {
    const fec::Bits bits = tis_bits(reading.tis, reading.modulation, conventions_);
    return fec::evidence(tis_soft_bits(cells, reading.modulation, conventions_),
                         encode_signalling(bits, tis_code(), conventions_));
}

double SignallingReader::support(const std::vector<SoftCell>& cells, const Mis& mis) const {
    return fec::evidence(mis_soft_bits(cells, conventions_),
                         encode_signalling(mis_bits(mis, conventions_), mis_code(), conventions_));
}

bool SignallingReader::read_itu(const Frame& frame, Effort effort) {
    std::vector<SoftCell> cells = cells_of(frame, conventions_);
    accumulate(sum_, cells);
    std::optional<Reading> fresh = reading_ ? std::nullopt : read_tis(sum_);
    if (!fresh) fresh = read_tis(cells);
    const bool borne_out = reading_ && support(cells, *reading_) > 3 * margin_nats;
    if (!fresh && !borne_out && effort == Effort::all_conventions) {
        fresh = search_conventions(frame);
        if (fresh) sum_ = cells = cells_of(frame, conventions_);
    }
    // What is known stands, unless this frame clearly says otherwise.
    if (fresh && reading_ && support(cells, *fresh) > support(cells, *reading_) + margin_nats) {
        reading_.reset();
        mis_.reset();
        sum_ = cells;
    }
    if (!reading_) reading_ = fresh;

    std::optional<Mis> mis = read_mis(cells);
    if (!mis && !mis_) mis = read_mis(sum_);
    if (mis && fresh &&
        (mis->modulation != fresh->tis.modulation || mis->rate.value_or(fresh->tis.rate) != fresh->tis.rate))
        mis.reset();
    if (mis && (!mis_ || support(cells, *mis) > support(cells, *mis_) + margin_nats)) mis_ = mis;
    return fresh || borne_out;
}

bool SignallingReader::search_jtt_conventions(const Frame& frame) {
    for (const Modulation modulation : tis_modulations) {
        for (const Conventions& mapping : signalling_alternatives(conventions_, modulation)) {
            const std::vector<SoftCell> cells = cells_of(frame, mapping, Profile::jtt);
            if (!jtt::holds_tis_word(cells, modulation, mapping)) continue;
            for (const Conventions& conventions : scrambling_alternatives(mapping)) {
                jtt::SignallingReader trial;
                if (!trial.read(cells, conventions)) continue;
                jtt_ = trial;
                conventions_ = conventions;
                return true;
            }
        }
    }
    return false;
}

bool SignallingReader::read_jtt(const Frame& frame, Effort effort) {
    if (!has_carriers(Profile::jtt, layout_.mode(), layout_.bandwidth())) return false;
    const bool found = effort == Effort::all_conventions
                           ? search_jtt_conventions(frame)
                           : jtt_.read(cells_of(frame, conventions_, Profile::jtt), conventions_);
    if (!found) return false;
    reading_.reset();
    mis_.reset();
    sum_.clear();
    return true;
}

/// Once the ITU's signalling has been read, it is tried first.
bool SignallingReader::read(const Frame& frame, Effort effort) {
    const bool itu_first = reading_.has_value();
    if (!itu_first && read_jtt(frame, Effort::given_conventions)) return true;
    if (read_itu(frame, effort)) {
        jtt_ = {};
        return true;
    }
    return (itu_first && read_jtt(frame, Effort::given_conventions)) ||
           (effort == Effort::all_conventions && read_jtt(frame, effort));
}

}  // namespace navwatch::navdat
