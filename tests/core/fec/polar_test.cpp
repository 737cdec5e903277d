#include "core/fec/polar.hpp"

#include <bit>
#include <string>

#include "tests/core/fec/bpsk.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::fec {
namespace {

/// RM(2, 6): 22 information bits in 64.
PolarCode reed_muller() {
    std::string frozen;
    for (unsigned i = 0; i < 64; ++i) frozen += std::popcount(i) >= 4 ? '0' : '1';
    return {frozen, {{0, 64}}, PolarCode::Unsent::unknown};
}

int polar_failures(std::size_t list_size, std::size_t known_bits) {
    const PolarCode code = reed_muller();
    dsp::Random random(1);
    int failures = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const Bits information = bpsk::random_bits(code.information_bits(), random);
        const PolarCode::KnownBits known(information.data(), information.data() + known_bits);
        const SoftBits soft = bpsk::received(code.encode(information), -3, random);
        failures += code.decode(soft, list_size, known).front().information != information ? 1 : 0;
    }
    return failures;
}

}  // namespace

TEST_CASE("a polar word is the XOR of the inputs whose index covers each position") {
    const PolarCode code("11101000", {{0, 8}}, PolarCode::Unsent::unknown);
    CHECK(code.encode(Bits{1, 0, 0, 0}) == Bits{1, 1, 1, 1, 0, 0, 0, 0});
    CHECK(code.encode(Bits{0, 1, 1, 0}) == Bits{0, 1, 1, 0, 0, 1, 1, 0});
    CHECK(PolarCode("11101000", {{1, 3}, {6, 8}}, PolarCode::Unsent::unknown).encode(Bits{1, 0, 0, 0}) ==
          Bits{1, 1, 0, 0});
}

TEST_CASE("a list, and bits that are known, each make a polar code stronger") {
    const int alone = polar_failures(1, 0);
    const int listed = polar_failures(16, 0);
    CHECK(listed < alone / 2);
    CHECK(polar_failures(16, 10) < listed / 2);
}

TEST_CASE("a candidate's penalty is the sum of the soft bits that it contradicts") {
    const PolarCode code = reed_muller();
    dsp::Random random(2);
    const SoftBits soft = bpsk::received(Bits(64), -3, random);
    const auto candidates = code.decode(soft, 8);
    REQUIRE(candidates.size() == 8);
    for (const PolarCode::Candidate& candidate : candidates) {
        const Bits word = code.encode(candidate.information);
        float penalty = 0;
        for (std::size_t i = 0; i < word.size(); ++i) penalty += std::max(word[i] != 0 ? soft[i] : -soft[i], 0.0F);
        CHECK(candidate.penalty == Approx(penalty));
        CHECK(candidate.penalty >= candidates.front().penalty);
    }
}

}  // namespace navwatch::fec
