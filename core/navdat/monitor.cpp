#include "core/navdat/monitor.hpp"

namespace navwatch::navdat {
namespace {

constexpr int frames_before_a_problem = 5;

std::string problem_of(const FrameReport& report, int frames_without_data) {
    const auto any_is = [&](Block::Outcome outcome) {
        return any_block(report.blocks, [&](const Block& block) { return block.outcome == outcome; });
    };
    if (report.blocks.empty()) return "The station signals mode D, for which the standard gives no parameters.";
    if (any_is(Block::Outcome::without_parity)) {
        return "The station uses another LDPC matrix, so only blocks that arrive without errors can be read.";
    }
    if (frames_without_data < frames_before_a_problem) return {};
    if (!report.format) return "Frames are found, but neither their signalling nor their data can be read.";
    if (any_is(Block::Outcome::bad_crc))
        return "Blocks pass their LDPC checks, but no known CRC or dispersal fits them.";
    const double rate = report.format->rate == Rate::half ? 0.5 : 0.75;
    return report.blocks.front().information < rate + decisive_information
               ? "The signal is too weak for its modulation."
               : "The signal is strong, but no known conventions fit its data.";
}

}  // namespace

double Monitor::ErrorCount::add(const Block& block, double memory) {
    errors = memory * errors + static_cast<double>(block.bit_errors());
    bits = memory * bits + static_cast<double>(block.word.size());
    return errors / bits;
}

void Monitor::add(const FrameReport& report) {
    if (!report.frame.present) return;
    const bool presignal = any_block(report.blocks, &Block::presignal);
    if (presignal && !status_.presignal) presignal_errors_ = {};
    status_.presignal = presignal;
    status_.signal = report.signal;
    status_.mis = report.mis;
    status_.tis = report.tis;
    status_.format = report.format;

    for (const Block& block : report.blocks) {
        if (block.presignal) status_.presignal_ber = presignal_errors_.add(block, 1);
        if (block.has_payload()) status_.ber = data_errors_.add(block, 0.9);
        if (report.format && !presignal) ++(block.has_payload() ? status_.blocks_decoded : status_.blocks_lost);
    }
    frames_without_data_ = any_block(report.blocks, &Block::has_payload) ? 0 : frames_without_data_ + 1;
    status_.problem = problem_of(report, frames_without_data_);
}

void Monitor::forget_signal() {
    status_ = {.blocks_decoded = status_.blocks_decoded, .blocks_lost = status_.blocks_lost};
    data_errors_ = {};
    frames_without_data_ = 0;
}

}  // namespace navwatch::navdat
