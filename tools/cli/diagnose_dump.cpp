#include "tools/cli/diagnose_dump.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cerrno>
#include <iterator>

namespace navwatch::cli {
namespace {

constexpr std::size_t cells_file = 0;
constexpr std::size_t soft_bits_file = 1;

/// In the order of Block::Outcome.
constexpr std::string_view outcome_names[] = {"lost", "bad_crc", "decoded", "combined", "without_parity"};

navdat::Grid<std::string_view> cell_roles(const navdat::FrameReport& report) {
    const navdat::Layout layout(report.signal.mode, report.signal.bandwidth, report.conventions);
    const navdat::FrameKind kind = report.frame.kind;
    const NavdatProfile profile = report.format.value_or(NavdatFormat{}).profile;
    navdat::Grid<std::string_view> roles(0, layout.symbols(), layout.highest_carrier(), "pilot");
    for (const navdat::Cell cell : layout.data_cells(kind, {}, profile)) roles[cell] = "data";
    if (kind == navdat::FrameKind::head) {
        std::fill(roles.row(0).begin(), roles.row(0).end(), "sync");
        for (const navdat::Cell cell : layout.signalling_cells({}, profile)) roles[cell] = "signalling";
    }
    for (int s = 0; s < layout.symbols(); ++s) roles[{s, 0}] = "empty";
    return roles;
}

}  // namespace

void CellDump::open() {
    for (int number = 1; paths_.empty(); ++number) {
        for (const char* what : {"cells", "soft-bits"})
            paths_.push_back(folder_ / fmt::format("navdat-{}-{}.csv", number, what));
        std::error_code ignored;
        const auto is_taken = [&](const std::string& path) {
            return exists(std::filesystem::symlink_status(path, ignored));
        };
        if (std::any_of(paths_.begin(), paths_.end(), is_taken)) paths_.clear();
    }
    for (const std::string& path : paths_) {
        if (files_.emplace_back(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)).get() < 0)
            fail(path, errno);
    }
    write(cells_file, "start_s,symbol,carrier,role,i,q,gain_i,gain_q,noise\n");
    write(soft_bits_file, "start_s,block,outcome,bit,soft\n");
}

void CellDump::discard() const {
    for (std::size_t file = 0; file < files_.size(); ++file) {
        if (files_[file].get() >= 0) ::unlink(paths_[file].c_str());
    }
}

void CellDump::fail(const std::string& path, int error) {
    if (failure_.empty())
        failure_ = fmt::format("{} cannot be saved: {}", path, std::generic_category().message(error));
}

void CellDump::write(std::size_t file, const std::string& text) {
    if (files_.empty()) open();
    if (!failure_.empty()) return;
    if (const int error = host::write_all(files_[file].get(), text); error != 0) fail(paths_[file], error);
}

void CellDump::add(const navdat::FrameReport& report) {
    const navdat::Frame& frame = report.frame;
    const auto roles = cell_roles(report);
    std::string text;
    for (int s = 0; s < roles.end_symbol(); ++s) {
        for (int k = -roles.highest_carrier(); k <= roles.highest_carrier(); ++k) {
            const navdat::Cell cell{s, k};
            const dsp::Sample value = frame.symbols.cells[cell];
            fmt::format_to(std::back_inserter(text), "{:.4f},{},{},{},{:.5g},{:.5g},{:.5g},{:.5g},{:.3g}\n",
                           report.start_s(), s, k, roles[cell], value.real(), value.imag(), frame.gains[cell].real(),
                           frame.gains[cell].imag(), frame.noise[cell]);
        }
    }
    write(cells_file, text);

    text.clear();
    for (std::size_t index = 0; index < report.blocks.size(); ++index) {
        const navdat::Block& block = report.blocks[index];
        const std::string start = fmt::format("{:.4f},{},{}", report.start_s(), index,
                                              outcome_names[static_cast<std::size_t>(block.outcome)]);
        for (std::size_t bit = 0; bit < block.soft.size(); ++bit) {
            fmt::format_to(std::back_inserter(text), "{},{},{:.2f}\n", start, bit, block.soft[bit]);
        }
    }
    write(soft_bits_file, text);
}

void CellDump::add(const navdat::FrameSearch& search) {
    std::string text;
    for (int s = 0; s < search.cells.end_symbol(); ++s) {
        for (int k = -search.cells.highest_carrier(); k <= search.cells.highest_carrier(); ++k) {
            const dsp::Sample value = search.cells[{s, k}];
            fmt::format_to(std::back_inserter(text), "{:.4f},{},{},unknown,{:.5g},{:.5g},,,\n",
                           search.start / navdat::baseband_rate_hz, s, k, value.real(), value.imag());
        }
    }
    write(cells_file, text);
}

}  // namespace navwatch::cli
