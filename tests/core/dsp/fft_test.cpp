#include "core/dsp/fft.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/signals.hpp"

namespace navwatch::dsp {
namespace {

TEST_CASE("a transform of any size, either way, is the sum that defines it") {
    const std::size_t size = GENERATE(1, 2, 3, 5, 7, 8, 16, 30, 32, 97, 176, 240, 288, 784, 5120, 65536);
    const auto direction = GENERATE(Fft::Direction::forward, Fft::Direction::inverse);
    const auto in = test::white_noise(size, size);
    test::Samples out(size);
    Fft(size, direction).transform(in, out);
    const double step = (direction == Fft::Direction::forward ? -two_pi : two_pi) / static_cast<double>(size);
    for (std::size_t k = 0; k < size; k += size < 300 ? 1 : size / 23) {
        std::complex<double> sum;
        for (std::size_t i = 0; i < size; ++i)
            sum += std::complex<double>(in[i]) * std::polar(1.0, step * static_cast<double>(i * k % size));
        CAPTURE(size, k);
        REQUIRE(std::abs(sum - std::complex<double>(out[k])) < 2e-6 * std::sqrt(size));
    }
}

}  // namespace
}  // namespace navwatch::dsp
