#include "tools/cli/diagnose.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <set>
#include <stdexcept>

#include "core/navdat/conventions_file.hpp"
#include "core/navdat/observer.hpp"
#include "core/report/json.hpp"
#include "tools/cli/diagnose_dump.hpp"
#include "tools/cli/terminal.hpp"

namespace navwatch::cli {
namespace {

/// Noise does not make guards correlate this well.
constexpr double sure_symbol_strength = 25;

struct Stage {
    std::string name;
    bool passed = false;
    std::string finding;
    std::string advice;  ///< If this is the first that fails.
};

std::vector<Stage>::const_iterator first_failure(const std::vector<Stage>& stages) {
    return std::find_if(stages.begin(), stages.end(), [](const Stage& stage) { return !stage.passed; });
}

std::string describe_mis(const NavdatMis& mis) {
    return fmt::format("{}{}, {} kHz, {}-QAM{}, TIS in {}-QAM", to_string(mis.profile),
                       mis.mode ? fmt::format(", mode {}", to_string(*mis.mode)) : "", kilohertz(mis.bandwidth),
                       points(mis.modulation), mis.rate ? fmt::format(", rate {}", to_string(*mis.rate)) : "",
                       points(mis.tis_modulation));
}

std::string describe_tis(const NavdatTis& tis) {
    const NavdatBroadcast& broadcast = tis.broadcast;
    const std::string sender = broadcast.transmitter_id
                                   ? fmt::format("transmitter {:010}", *broadcast.transmitter_id)
                                   : fmt::format("station {} in NAVAREA {}", broadcast.station, broadcast.navarea);
    return fmt::format("{}, {:02}:{:02} UTC for {} min, mode {}, {}-QAM, rate {}", sender, broadcast.start_hour,
                       broadcast.start_minute, broadcast.duration_min, to_string(tis.mode), points(tis.modulation),
                       to_string(tis.rate));
}

}  // namespace

/// What one decoder has met.
class Diagnosis::Tally : public navdat::Observer {
public:
    Tally(navdat::Conventions given, const std::optional<std::filesystem::path>& dump_folder)
        : given_(std::move(given)) {
        if (dump_folder) dump.emplace(*dump_folder);
    }

    void on_search(const navdat::FrameSearch& search) override {
        const auto rank = [](const navdat::FrameSearch& of) { return std::pair(of.pilots_found, of.clue.strength); };
        if (rank(search) > rank(search_)) search_ = search;
    }

    void on_frame(const navdat::FrameReport& report) override {
        if (!report.frame.present) return;
        // Once it is sure of a signal, the decoder reads it again from the start.
        if (report.timing.start < latest_start_ && !is_sure()) counts_ = {};
        latest_start_ = report.timing.start;
        count(report);
        signal_ = report.signal;
        if (report.mis) mis_ = report.mis;
        if (report.tis) tis_ = report.tis;
        if (report.format) formats_.insert(describe(*report.format));
        for (std::string& line : changed_settings(given_, report.conventions)) conventions_.insert(std::move(line));
        if (dump) dump->add(report);
    }

    void on_packet(const navdat::Packet& /*packet*/, const std::optional<navdat::Head>& head) override {
        ++counts_.packets;
        counts_.message_heads += head ? 1 : 0;
    }

    void finish() {
        if (dump && counts_.frames == 0) dump->add(search_);
    }

    [[nodiscard]] bool saw_something() const {
        return counts_.frames > 0 || search_.clue.strength > sure_symbol_strength;
    }

    /// That the signal is NAVDAT.
    [[nodiscard]] bool is_sure() const { return counts_.tis > 0 || counts_.crc > 0; }
    [[nodiscard]] std::pair<bool, double> rank() const {
        return {is_sure(), search_.clue.strength * (search_.pilot_fit + 0.1)};
    }

    [[nodiscard]] const std::set<std::string>& conventions() const { return conventions_; }

    [[nodiscard]] std::vector<Stage> stages() const {
        const Counts& n = counts_;
        const bool framed = n.frames > 0;
        return {
            {"symbols", true,
             fmt::format("OFDM with the guard of mode {}", to_string(framed ? signal_.mode : search_.clue.mode))},
            {"pilots", framed || search_.pilots_found, pilots_finding(),
             "The pilots are on no known grid, or this is another system, such as DRM."},
            {"frames", framed, framed ? frames_finding() : "no sync symbol found",
             "The signal may be too weak. If it is strong, compare its cells with pilot_signs and sync_signs."},
            {"MIS", mis_.has_value(), mis_ ? describe_mis(*mis_) : "not read",
             "The signalling is too weak, or lies in other cells, or has another code."},
            {"TIS", n.tis > 0,
             tis_ ? fmt::format("{} (in {} of {} head frames)", describe_tis(*tis_), n.tis, n.head_frames) : "not read",
             "The TIS is too weak, or has other fields."},
            {"LDPC", n.ldpc > 0, ldpc_finding(), ldpc_advice()},
            {"CRC", n.crc > 0, fmt::format("{} of {} blocks, of which {} are pre-signal", n.crc, n.blocks, n.presignal),
             "The code fits, but no dispersal and CRC that were tried. Look at dispersal_seed."},
            {"packets", n.packets > 0, fmt::format("{}", n.packets),
             "The blocks hold no packets: only a pre-signal or zeros, or look at byte_order and packet_length."},
            {"heads", n.message_heads > 0, fmt::format("{}", n.message_heads),
             "No message head was sound. It was missed, or has other fields."},
        };
    }

    std::optional<CellDump> dump;

private:
    struct Counts {
        int frames = 0;
        int head_frames = 0;
        int tis = 0;
        int blocks = 0;
        int ldpc = 0;
        int crc = 0;
        int presignal = 0;
        int packets = 0;
        int message_heads = 0;
        double snr_db = 0;  ///< These two are sums.
        double information = 0;
    };

    void count(const navdat::FrameReport& report) {
        using Outcome = navdat::Block::Outcome;
        ++counts_.frames;
        counts_.snr_db += report.signal.snr_db;
        counts_.head_frames += report.frame.kind == navdat::FrameKind::head ? 1 : 0;
        counts_.tis += report.signalling_read ? 1 : 0;
        for (const navdat::Block& block : report.blocks) {
            ++counts_.blocks;
            counts_.information += block.information;
            counts_.ldpc += block.outcome != Outcome::lost && block.outcome != Outcome::without_parity ? 1 : 0;
            counts_.crc += block.has_payload() ? 1 : 0;
            counts_.presignal += block.has_payload() && block.presignal ? 1 : 0;
        }
    }

    [[nodiscard]] std::string pilots_finding() const {
        if (counts_.frames > 0) {
            return fmt::format("{} kHz wide, {:+.1f} Hz from the channel's centre{}", kilohertz(signal_.bandwidth),
                               signal_.offset_hz, signal_.mirrored ? ", mirrored" : "");
        }
        if (!search_.pilots_found) return "no cells repeat as pilots would";
        return fmt::format("perhaps {} kHz wide; their signs explain {:.0f}% of their power",
                           kilohertz(search_.bandwidth), 100 * search_.pilot_fit);
    }

    [[nodiscard]] std::string frames_finding() const {
        return fmt::format(
            "{}, of which {} are head frames; SNR {:.1f} dB, clock {:+.0f} ppm, delay spread {:.1f} ms, Doppler spread "
            "{:.1f} Hz",
            counts_.frames, counts_.head_frames, counts_.snr_db / counts_.frames, signal_.clock_ppm,
            signal_.delay_spread_ms, signal_.doppler_spread_hz);
    }

    [[nodiscard]] double information() const { return counts_.information / std::max(counts_.blocks, 1); }

    [[nodiscard]] std::string ldpc_finding() const {
        if (formats_.empty()) return "no format is known";
        return fmt::format("{} of {} blocks, with {:.2f} bit of information in each soft bit; {}", counts_.ldpc,
                           counts_.blocks, information(), fmt::join(formats_, "; "));
    }

    [[nodiscard]] std::string ldpc_advice() const {
        if (tis_ && tis_->mode == NavdatMode::d) return "Mode D has no published parameters.";
        const double rate = tis_ && tis_->rate == NavdatRate::three_quarters ? 0.75 : 0.5;
        if (information() < rate + navdat::decisive_information) return "The signal is too weak for its modulation.";
        return "The signal is strong enough. The station has another LDPC matrix, or an interleaver.";
    }

    navdat::Conventions given_;
    navdat::FrameSearch search_;  ///< The one that got furthest.
    Counts counts_;
    double latest_start_ = 0;
    NavdatSignal signal_;
    std::optional<NavdatMis> mis_;
    std::optional<NavdatTis> tis_;
    std::set<std::string> formats_;
    std::set<std::string> conventions_;
};

navdat::Conventions load_conventions(const std::string& path) {
    constexpr std::size_t longest_bytes = 1 << 20;
    const auto refuse = [&](const std::string& cause) {
        return std::invalid_argument(fmt::format("--conventions {}: {}", path, cause));
    };
    std::ifstream file(path, std::ios::binary);
    std::string text(longest_bytes + 1, '\0');
    if (file) file.read(text.data(), static_cast<std::streamsize>(text.size()));
    if (!file.is_open() || file.bad()) throw refuse(std::generic_category().message(errno));
    if (!file.eof()) throw refuse("it is longer than a megabyte");
    text.resize(file.gcount());
    try {
        return navdat::parse_conventions(text);
    } catch (const std::invalid_argument& error) {
        throw refuse(error.what());
    }
}

Diagnosis::Diagnosis(navdat::Conventions given, std::optional<std::filesystem::path> dump_folder)
    : given_(std::move(given)), dump_folder_(std::move(dump_folder)) {}

std::shared_ptr<navdat::Observer> Diagnosis::make_observer() {
    // A search of the band opens many decoders that find nothing.
    std::erase_if(tallies_, [](const auto& tally) { return tally.use_count() == 1 && !tally->saw_something(); });
    return tallies_.emplace_back(std::make_shared<Tally>(given_, dump_folder_));
}

std::vector<std::string> Diagnosis::finish() {
    std::erase_if(tallies_, [](const auto& tally) { return !tally->saw_something(); });
    // Several decoders may have looked at one signal, most of them askew. Only the best of the unsure ones is of use.
    std::stable_sort(tallies_.begin(), tallies_.end(),
                     [](const auto& a, const auto& b) { return a->rank() > b->rank(); });
    for (; tallies_.size() > 1 && !tallies_.back()->is_sure(); tallies_.pop_back()) {
        if (tallies_.back()->dump) tallies_.back()->dump->discard();
    }
    std::vector<std::string> failures;
    for (const auto& tally : tallies_) {
        tally->finish();
        if (tally->dump && !tally->dump->failure().empty()) failures.push_back(tally->dump->failure());
    }
    return failures;
}

std::string Diagnosis::as_json(const std::string& recording) const {
    report::Json json{
        {"type", "diagnosis"}, {"system", "navdat"}, {"recording", recording}, {"signals", report::Json::array()}};
    for (const auto& tally : tallies_) {
        const std::vector<Stage> stages = tally->stages();
        const auto failure = first_failure(stages);
        report::Json& signal = json["signals"].emplace_back();
        for (const Stage& stage : stages) {
            signal["stages"].push_back({{"name", stage.name}, {"passed", stage.passed}, {"finding", stage.finding}});
        }
        signal["advice"] = failure == stages.end() ? report::Json() : report::Json(failure->advice);
        signal["conventions"] = tally->conventions();
        signal["dump"] = tally->dump ? tally->dump->paths() : std::vector<std::string>{};
    }
    return printable_json(report::dump(json)) + '\n';
}

std::string Diagnosis::as_text() const {
    if (tallies_.empty()) {
        return "NAVDAT diagnosis\n  No OFDM symbols of mode A, B or C were found. To look at one frequency, add "
               "--channel navdat@HZ.\n\n";
    }
    std::string text;
    for (const auto& tally : tallies_) {
        text += "NAVDAT diagnosis\n";
        const std::vector<Stage> stages = tally->stages();
        for (const Stage& stage : stages) {
            text += fmt::format("  {:<8} {:<7} {}\n", stage.name, stage.passed ? "ok" : "FAILED", stage.finding);
        }
        if (const auto failure = first_failure(stages); failure != stages.end()) text += "  " + failure->advice + '\n';
        if (!tally->conventions().empty()) {
            text += fmt::format("  These conventions fitted, as lines for --conventions:\n    {}\n",
                                fmt::join(tally->conventions(), "\n    "));
        }
        if (tally->dump)
            text += printable_line(fmt::format("  Saved {}", fmt::join(tally->dump->paths(), " and "))) + '\n';
        text += '\n';
    }
    return text;
}

}  // namespace navwatch::cli
