#include "core/fec/md5.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace navwatch::fec {
namespace {

constexpr std::size_t md5_block_bytes = 64;
using Md5State = std::array<std::uint32_t, 4>;

/// RFC 1321 § 3.4.
void md5_absorb(Md5State& state, const std::uint8_t* block) {
    constexpr int rotations[4][4] = {{7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
    static const auto sines = [] {
        std::array<std::uint32_t, 64> table{};
        for (int i = 0; i < 64; ++i) table[i] = static_cast<std::uint32_t>(std::ldexp(std::abs(std::sin(i + 1)), 32));
        return table;
    }();
    std::array<std::uint32_t, 16> words{};
    for (std::size_t i = 0; i < md5_block_bytes; ++i) words[i / 4] |= std::uint32_t{block[i]} << (8 * (i % 4));

    auto [a, b, c, d] = state;
    for (unsigned step = 0; step < 64; ++step) {
        const unsigned round = step / 16;
        const std::uint32_t mixed[] = {(b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d, c ^ (b | ~d)};
        const unsigned word[] = {step, 5 * step + 1, 3 * step + 5, 7 * step};
        const std::uint32_t sum = a + mixed[round] + words[word[round] % 16] + sines[step];
        a = d;
        d = c;
        c = b;
        b += std::rotl(sum, rotations[round][step % 4]);
    }
    state = {state[0] + a, state[1] + b, state[2] + c, state[3] + d};
}

}  // namespace

Md5 md5(std::span<const std::uint8_t> bytes) {
    const std::uint64_t length_bits = std::uint64_t{8} * bytes.size();
    Md5State state{0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
    for (; bytes.size() >= md5_block_bytes; bytes = bytes.subspan(md5_block_bytes)) md5_absorb(state, bytes.data());

    std::array<std::uint8_t, 2 * md5_block_bytes> tail{};
    *std::copy(bytes.begin(), bytes.end(), tail.begin()) = 0x80;
    const std::size_t end = bytes.size() + 9 <= md5_block_bytes ? md5_block_bytes : tail.size();
    for (std::size_t i = 0; i < 8; ++i) tail[end - 8 + i] = length_bits >> (8 * i);
    for (std::size_t from = 0; from < end; from += md5_block_bytes) md5_absorb(state, &tail[from]);

    Md5 digest{};
    for (std::size_t i = 0; i < digest.size(); ++i) digest[i] = state[i / 4] >> (8 * (i % 4));
    return digest;
}

}  // namespace navwatch::fec
