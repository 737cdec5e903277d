#include "core/fec/crc.hpp"

#include "tests/support/catch.hpp"

namespace navwatch::fec {

TEST_CASE("CRCs give the catalogue's check values for 123456789") {
    const Bytes digits{'1', '2', '3', '4', '5', '6', '7', '8', '9'};
    CHECK(Crc{8, 0x1D}.of_bytes(digits) == 0x4B);                           // CRC-8/SAE-J1850
    CHECK(Crc{16, 0x1021}.of_bytes(digits) == 0xD64E);                      // CRC-16/GENIBUS
    CHECK(Crc{16, 0x1021, false, false}.of_bytes(digits) == 0x31C3);        // CRC-16/XMODEM
    CHECK(Crc{16, 0x1021, true, false}.of_bits(unpack(digits)) == 0x29B1);  // CRC-16/IBM-3740
    CHECK(crc32(digits) == 0xCBF43926);                                     // CRC-32/ISO-HDLC
}

TEST_CASE("a CRC holds until any one bit is changed") {
    const Crc crc{8, 0x1D};
    Bits bits{1, 0, 1, 1, 0};
    crc.protect(bits);
    CHECK(crc.holds(bits));
    for (std::uint8_t& bit : bits) {
        bit ^= 1;
        CHECK_FALSE(crc.holds(bits));
        bit ^= 1;
    }
    CHECK_FALSE(crc.holds(Bits(7)));
}

}  // namespace navwatch::fec
