#include "core/fec/reed_solomon.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace navwatch::fec {

ReedSolomon::ReedSolomon(unsigned field_polynomial, std::size_t n, std::size_t k)
    : symbol_bits_(31 - std::countl_zero(field_polynomial)), n_(n), k_(k) {
    if (symbol_bits_ < 2 || symbol_bits_ > 8 || k == 0 || k >= n || n >= (1U << symbol_bits_)) {
        throw std::invalid_argument("a Reed–Solomon code needs 0 < k < n < 2^m, with m from 2 to 8");
    }
    logs_.resize(1U << symbol_bits_);
    for (unsigned element = 1; powers_.size() + 1 < logs_.size();) {
        logs_[element] = powers_.size();
        powers_.push_back(element);
        element = std::min(element << 1, element << 1 ^ field_polynomial);
    }
    for (std::size_t root = 1; root <= n - k; ++root) generator_ = product(generator_, {powers_[root], 1});
}

unsigned ReedSolomon::times(unsigned a, unsigned b) const {
    return a == 0 || b == 0 ? 0 : powers_[(logs_[a] + logs_[b]) % powers_.size()];
}

unsigned ReedSolomon::evaluate(const Symbols& polynomial, unsigned x) const {
    unsigned value = 0;
    for (std::size_t i = polynomial.size(); i-- > 0;) value = times(value, x) ^ polynomial[i];
    return value;
}

ReedSolomon::Symbols ReedSolomon::product(const Symbols& a, const Symbols& b) const {
    Symbols result(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size(); ++j) result[i + j] ^= times(a[i], b[j]);
    }
    return result;
}

/// The first bits are the highest term of a whole word, and zeros stand in for those that are not given.
ReedSolomon::Symbols ReedSolomon::to_symbols(std::span<const std::uint8_t> bits) const {
    Symbols symbols(n_);
    BitReader reader(bits);
    for (std::size_t i = n_; i-- > 0;) symbols[i] = reader.read<unsigned>(symbol_bits_);
    return symbols;
}

Bits ReedSolomon::to_bits(const Symbols& symbols) const {
    Bits bits;
    for (std::size_t i = n_; i-- > 0;) append(bits, symbols[i], symbol_bits_);
    return bits;
}

Bits ReedSolomon::encode(std::span<const std::uint8_t> information) const {
    const std::size_t parity = n_ - k_;
    Symbols word = to_symbols(information.first(information_bits()));
    Symbols remainder = word;
    for (std::size_t top = n_; top-- > parity;) {
        const unsigned quotient = remainder[top];
        for (std::size_t i = 0; i <= parity; ++i) remainder[top - parity + i] ^= times(quotient, generator_[i]);
    }
    std::copy_n(remainder.begin(), parity, word.begin());
    return to_bits(word);
}

/// Berlekamp–Massey: the shortest shift register that makes the syndromes.
ReedSolomon::Symbols ReedSolomon::error_locator(const Symbols& syndromes) const {
    Symbols locator(syndromes.size() + 1);
    locator[0] = 1;
    Symbols correction = locator;
    std::size_t errors = 0;
    for (std::size_t step = 0; step < syndromes.size(); ++step) {
        correction.insert(correction.begin(), 0);
        unsigned discrepancy = 0;
        for (std::size_t i = 0; i <= errors; ++i) discrepancy ^= times(locator[i], syndromes[step - i]);
        if (discrepancy == 0) continue;
        const Symbols before = locator;
        for (std::size_t i = 0; i < locator.size(); ++i) locator[i] ^= times(discrepancy, correction[i]);
        if (2 * errors > step) continue;
        errors = step + 1 - errors;
        correction = product(before, {inverse(discrepancy)});
    }
    locator.resize(errors + 1);
    return locator;
}

std::optional<Bits> ReedSolomon::correct(std::span<const std::uint8_t> word) const {
    Symbols symbols = to_symbols(word);
    Symbols syndromes(n_ - k_);
    for (std::size_t i = 0; i < syndromes.size(); ++i) syndromes[i] = evaluate(symbols, powers_[i + 1]);
    const Symbols locator = error_locator(syndromes);
    const std::size_t errors = locator.size() - 1;
    if (2 * errors > syndromes.size()) return std::nullopt;

    // Chien's search for the places, and Forney's formula for the values.
    Symbols evaluator = product(syndromes, locator);
    evaluator.resize(syndromes.size());
    Symbols derivative(errors);
    for (std::size_t i = 1; i <= errors; i += 2) derivative[i - 1] = locator[i];
    std::size_t found = 0;
    for (std::size_t place = 0; place < n_; ++place) {
        const unsigned x = inverse(powers_[place]);
        if (evaluate(locator, x) != 0) continue;
        symbols[place] ^= times(evaluate(evaluator, x), inverse(evaluate(derivative, x)));
        ++found;
    }
    if (found != errors) return std::nullopt;
    return to_bits(symbols);
}

}  // namespace navwatch::fec
