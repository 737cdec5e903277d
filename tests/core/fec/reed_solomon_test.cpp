#include "core/fec/reed_solomon.hpp"

#include <set>

#include "core/fec/ordered_statistics.hpp"
#include "tests/core/fec/bpsk.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::fec {
namespace {

Bits septets(std::initializer_list<int> symbols) {
    Bits bits;
    for (const int symbol : symbols) append(bits, symbol, 7);
    return bits;
}

}  // namespace

TEST_CASE("Reed–Solomon words are those of Phil Karn's libfec, with init_rs_char(7, 0x89, 1, 1, …)") {
    CHECK(ReedSolomon(0x89, 4, 2).encode(septets({18, 127})) == septets({18, 127, 115, 17}));
    const Bits word = septets({78, 65, 86, 87, 65,  84, 67, 72, 33,  13, 70, 103, 96, 101, 23,
                               44, 60, 95, 5,  113, 31, 15, 44, 104, 20, 22, 23,  14, 21});
    CHECK(ReedSolomon(0x89, 29, 9).encode(std::span(word).first(63)) == word);
    CHECK_THROWS(ReedSolomon(0x89, 128, 9));
}

TEST_CASE("RS(29,9) corrects ten wrong symbols, and gives up on more") {
    const ReedSolomon code(0x89, 29, 9);
    dsp::Random random(1);
    for (std::size_t trial = 0; trial < 300; ++trial) {
        const Bits word = code.encode(bpsk::random_bits(63, random));
        std::set<std::size_t> places;
        while (places.size() < trial % 15) places.insert(random.below(29));
        Bits damaged = word;
        for (const std::size_t place : places)
            add(std::span(damaged).subspan(7 * place, 7), septets({1 + static_cast<int>(random.below(127))}));
        REQUIRE((code.correct(damaged) == (places.size() <= 10 ? std::optional(word) : std::nullopt)));
    }
}

TEST_CASE("ordered statistics read most words of RS(29,9) where algebra reads few") {
    const ReedSolomon code(0x89, 29, 9);
    std::vector<Bits> rows(63, Bits(63));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i][i] = 1;
        rows[i] = code.encode(rows[i]);
    }
    const OrderedStatisticsDecoder decoder(rows);
    dsp::Random random(2);
    int by_algebra = 0;
    int by_statistics = 0;
    for (int trial = 0; trial < 100; ++trial) {
        const Bits word = code.encode(bpsk::random_bits(63, random));
        const SoftBits soft = bpsk::received(word, -1.5, random);
        by_algebra += code.correct(harden(soft)) == word ? 1 : 0;
        by_statistics += decoder.decode(soft) == word ? 1 : 0;
    }
    CHECK(by_algebra < 10);
    CHECK(by_statistics > 85);
}

}  // namespace navwatch::fec
