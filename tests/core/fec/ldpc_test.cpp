#include <algorithm>

#include "core/fec/ldpc_decoder.hpp"
#include "tests/core/fec/bpsk.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::fec {
namespace {

/// Rate 1/2: random shifts beside a dual diagonal.
LdpcMatrix dual_diagonal(std::size_t lift) {
    constexpr std::size_t rows = 8;
    dsp::Random random(7);
    LdpcMatrix matrix{2 * rows, lift, std::vector<std::vector<LdpcMatrix::Entry>>(rows)};
    for (std::size_t row = 0; row < rows; ++row) {
        for (const std::size_t step : {0, 1, 3, 5})
            matrix.rows[row].push_back({(row + step) % rows, random.below(lift)});
        if (row > 0) matrix.rows[row].push_back({rows + row, 0});
        if (row + 1 < rows) matrix.rows[row].push_back({rows + row + 1, 0});
    }
    for (const std::size_t row : {0, 4, 7}) matrix.rows[row].push_back({rows, row == 4 ? 0U : 1U});
    return matrix;
}

std::vector<std::vector<std::size_t>> checks_of(const LdpcMatrix& matrix) {
    std::vector<std::vector<std::size_t>> checks;
    for (const auto& row : matrix.rows) {
        for (std::size_t z = 0; z < matrix.lift; ++z) {
            auto& check = checks.emplace_back();
            for (const auto& entry : row) check.push_back(entry.column * matrix.lift + (z + entry.shift) % matrix.lift);
        }
    }
    return checks;
}

/// The textbook algorithm, layered, in floating point.
bool sum_product_finds(const LdpcMatrix& matrix, SoftBits beliefs, const Bits& word, int iterations) {
    const auto checks = checks_of(matrix);
    std::vector<std::array<float, 8>> messages(checks.size());
    for (; iterations > 0 && harden(beliefs) != word; --iterations) {
        for (std::size_t c = 0; c < checks.size(); ++c) {
            std::array<double, 8> means{};
            double product = 1;
            for (std::size_t e = 0; e < checks[c].size(); ++e) {
                product *= means[e] = std::tanh((beliefs[checks[c][e]] -= messages[c][e]) / 2) + 1e-12;
            }
            for (std::size_t e = 0; e < checks[c].size(); ++e) {
                messages[c][e] =
                    static_cast<float>(2 * std::atanh(std::clamp(product / means[e], -0.9999999, 0.9999999)));
                beliefs[checks[c][e]] += messages[c][e];
            }
        }
    }
    return harden(beliefs) == word;
}

}  // namespace

TEST_CASE("an LDPC word satisfies every check, and is decoded, at any lift") {
    const std::size_t lift = GENERATE(11, 16, 33, 117);
    const LdpcCode code(dual_diagonal(lift), 16 * lift, 8 * lift);
    dsp::Random random(lift);
    const Bits word = code.encode(bpsk::random_bits(code.k(), random));
    for (const auto& check : checks_of(code.matrix())) {
        REQUIRE(std::count_if(check.begin(), check.end(), [&](std::size_t bit) { return word[bit] != 0; }) % 2 == 0);
    }
    const SoftBits soft = bpsk::received(word, 1, random);
    REQUIRE(harden(soft) != word);
    LdpcDecoder decoder(code);
    decoder.start(soft);
    CHECK(decoder.failed_checks() > 0);
    CHECK(decoder.run(30));
    CHECK(decoder.bits() == word);
}

TEST_CASE("a shortened and punctured LDPC code is decoded") {
    const LdpcCode code(dual_diagonal(40), 600, 300, GENERATE(LdpcCode::Zeros::last, LdpcCode::Zeros::first));
    dsp::Random random(3);
    const Bits information = bpsk::random_bits(300, random);
    const Bits block = code.encode(information);
    CHECK(Bits(block.begin(), block.begin() + 300) == information);
    LdpcDecoder decoder(code);
    decoder.start(bpsk::received(block, 1, random));
    CHECK(decoder.run(30));
    CHECK(decoder.bits() == block);
}

TEST_CASE("the LDPC decoder loses less than 0.1 dB to sum-product") {
    const LdpcCode code(dual_diagonal(40), 640, 320);
    LdpcDecoder decoder(code);
    const Bits word(640);
    int ours = 0;
    int textbook = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        dsp::Random noise(seed);
        dsp::Random same_noise(seed);
        decoder.start(bpsk::received(word, -1.7, noise));
        ours += decoder.run(20) && decoder.bits() == word ? 1 : 0;
        textbook += sum_product_finds(code.matrix(), bpsk::received(word, -1.8, same_noise), word, 20) ? 1 : 0;
    }
    CHECK(textbook > 50);
    CHECK(textbook < 180);
    CHECK(ours >= textbook);
}

TEST_CASE("an LDPC decoder goes on with revised soft bits") {
    const LdpcCode code(dual_diagonal(40), 640, 320);
    dsp::Random random(5);
    const Bits word = code.encode(bpsk::random_bits(320, random));
    LdpcDecoder decoder(code);
    decoder.start(bpsk::received(word, -5, random));
    CHECK_FALSE(decoder.run(10));
    decoder.revise(bpsk::received(word, 2, random));
    CHECK(decoder.run(20));
    CHECK(decoder.bits() == word);
    CHECK(evidence(decoder.extrinsic(), word) > 300);
}

TEST_CASE("a malformed LDPC matrix is refused") {
    LdpcMatrix matrix = dual_diagonal(16);
    CHECK_THROWS_WITH(LdpcCode(matrix, 300, 150), test::mentions("n=300"));
    matrix.rows[2].push_back({3, 16});
    CHECK_THROWS_WITH(LdpcCode(matrix, 256, 128), test::mentions("3:16 in row 3"));

    const LdpcCode tangled({4, 4, {{{0, 0}, {2, 0}, {3, 1}}, {{1, 0}, {2, 1}, {3, 3}}}}, 16, 8);
    CHECK_FALSE(tangled.can_encode());
    CHECK_THROWS_WITH(tangled.encode(Bits(8)), test::mentions("dual-diagonal"));
}

}  // namespace navwatch::fec
