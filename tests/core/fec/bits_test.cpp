#include "core/fec/bits.hpp"

#include <array>
#include <cmath>

#include "tests/support/catch.hpp"

namespace navwatch::fec {

TEST_CASE("fields are written and read most significant bit first") {
    Bits bits;
    append(bits, 5, 3);
    append(bits, 0x1FF, 9);
    CHECK(pack(bits) == Bytes{0xBF, 0xF0});
    BitReader reader(bits);
    CHECK(reader.read(3) == 5);
    CHECK(reader.read(12) == 0xFF8);
}

TEST_CASE("a shift register gives the energy dispersal sequence of DRM") {
    CHECK(pack(shift_register_sequence(std::array{5, 9}, 0x1FF, 16)) == Bytes{0x07, 0xBE});
}

TEST_CASE("soft bits are weighed in nats and in bits") {
    CHECK(evidence(SoftBits{30, -30, 0}, Bits{0, 1, 1}) == Approx(2 * std::log(2)));
    CHECK(evidence(SoftBits{30}, Bits{1}) == Approx(std::log(2) - 30));
    CHECK(information(SoftBits{0, -100}) == Approx(0.5).margin(0.01));
    CHECK(information(SoftBits{std::log(8.09F)}) == Approx(0.5).margin(0.02));  // Wrong 11% of the time.
}

}  // namespace navwatch::fec
