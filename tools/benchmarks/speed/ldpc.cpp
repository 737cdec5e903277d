#include <fmt/format.h>
#include <itpp/comm/ldpc.h>

#include <stdexcept>

#include "core/fec/ldpc_decoder.hpp"
#include "core/navdat/block_code.hpp"
#include "tests/core/fec/bpsk.hpp"
#include "tools/benchmarks/cpu_time.hpp"
#include "tools/benchmarks/speed/parts.hpp"

namespace navwatch::bench {
namespace {

constexpr int usual_iterations = 50;
/// IT++ floods, so it needs twice the iterations of a layered decoder. With these, it stands for sum-product at its
/// best.
constexpr int patient_iterations = 200;

struct NoisyBlock {
    fec::Bits word;
    fec::SoftBits soft;
};

std::vector<NoisyBlock> noisy_blocks(const fec::LdpcCode& code, double eb_n0_db, std::size_t count) {
    dsp::Random random(1);
    std::vector<NoisyBlock> blocks(count);
    for (NoisyBlock& block : blocks) {
        block.word = code.encode(fec::bpsk::random_bits(code.k(), random));
        block.soft = fec::bpsk::received(block.word, eb_n0_db + dsp::to_db(0.5), random);
    }
    return blocks;
}

class OurLdpc {
public:
    explicit OurLdpc(const fec::LdpcCode& code) : decoder_(code) {}

    bool reads(const NoisyBlock& block) {
        decoder_.start(block.soft);
        return decoder_.run(usual_iterations) && decoder_.bits() == block.word;
    }

private:
    fec::LdpcDecoder decoder_;
};

/// Its own fixed-point sum-product, which stops as soon as the checks hold. The known zeros are left out of its matrix.
class ItppLdpc {
public:
    ItppLdpc(const fec::LdpcCode& code, int iterations) {
        const fec::LdpcMatrix& matrix = code.matrix();
        const std::size_t zeros = matrix.information_bits() - code.k();
        itpp::LDPC_Parity parity(static_cast<int>(matrix.parity_bits()), static_cast<int>(matrix.word_bits() - zeros));
        for (std::size_t check = 0; check < matrix.parity_bits(); ++check) {
            for (const fec::LdpcMatrix::Entry& entry : matrix.rows[check / matrix.lift]) {
                const std::size_t bit = entry.column * matrix.lift + (check + entry.shift) % matrix.lift;
                if (bit >= code.k() && bit < matrix.information_bits()) continue;
                parity.set(static_cast<int>(check), static_cast<int>(bit < code.k() ? bit : bit - zeros), 1);
            }
        }
        decoder_.set_code(&parity);
        decoder_.set_exit_conditions(iterations);
        units_ = decoder_.get_llrcalc();
        in_ = itpp::zeros_i(decoder_.get_nvar());
    }

    bool reads(const NoisyBlock& block) {
        const auto n = static_cast<int>(block.word.size());
        for (int i = 0; i < n; ++i) in_[i] = units_.to_qllr(block.soft[i]);
        decoder_.bp_decode(in_, out_);
        for (int i = 0; i < n; ++i) {
            if ((out_[i] < 0) != (block.word[i] != 0)) return false;
        }
        return true;
    }

private:
    itpp::LDPC_Code decoder_;
    itpp::LLR_calc_unit units_;
    itpp::QLLRvec in_;
    itpp::QLLRvec out_;
};

template <typename Decoder>
double share_lost(Decoder& decoder, const std::vector<NoisyBlock>& blocks) {
    double lost = 0;
    for (const NoisyBlock& block : blocks) lost += decoder.reads(block) ? 0 : 1;
    return lost / static_cast<double>(blocks.size());
}

/// The Eb/N0 at which a tenth of the blocks are lost. Each decoder meets the same noise.
template <typename Decoder>
double threshold_db(Decoder& decoder, const fec::LdpcCode& code) {
    constexpr double wanted = 0.1;
    constexpr double step_db = 0.1;
    double lost_above = 0;
    for (int step = 13; step > 0; --step) {
        const double lost = std::max(share_lost(decoder, noisy_blocks(code, step * step_db, 200)), 0.002);
        if (lost >= wanted && lost_above == 0) break;
        if (lost >= wanted) return step_db * (step + std::log(lost / wanted) / std::log(lost / lost_above));
        lost_above = lost;
    }
    throw std::runtime_error("an LDPC decoder has no threshold between 0 and 1.3 dB");
}

}  // namespace

void report_ldpc() {
    constexpr double eb_n0_db = 1.2;
    const fec::LdpcCode code = navdat::ldpc_code({}, {});
    const std::vector<NoisyBlock> blocks = noisy_blocks(code, eb_n0_db, 200);
    const auto row = [&](std::string_view name, auto& decoder, int attempts) {
        double lost = 0;
        const double cpu_s = cpu_time_s([&] { lost = share_lost(decoder, blocks); }, attempts);
        fmt::print("  {:<44}{:6.2f} ms a block, {:.1f}% lost\n", name,
                   1000 * cpu_s / static_cast<double>(blocks.size()), 100 * lost);
        return cpu_s;
    };
    fmt::print("\nLDPC ({}, {}) at Eb/N0 {} dB, up to {} iterations\n", code.n(), code.k(), eb_n0_db, usual_iterations);
    OurLdpc ours(code);
    ItppLdpc theirs(code, usual_iterations);
    const double our_s = row("Navwatch", ours, 2);
    const double their_s = row("IT++", theirs, 2);
    fmt::print("  Navwatch is {:.1f} times as fast.\n", their_s / our_s);

    ItppLdpc patient(code, patient_iterations);
    const double our_db = threshold_db(ours, code);
    const double best_db = threshold_db(patient, code);
    fmt::print("  It loses a tenth of the blocks at {:.2f} dB: {:+.2f} dB from sum-product with {} iterations.\n",
               our_db, our_db - best_db, patient_iterations);
}

}  // namespace navwatch::bench
