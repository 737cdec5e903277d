#include "core/fec/md5.hpp"

#include <fmt/format.h>

#include "core/fec/bits.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::fec {
namespace {

std::string md5_of(const std::string& text) {
    return fmt::format("{:02x}", fmt::join(md5(Bytes(text.begin(), text.end())), ""));
}

}  // namespace

TEST_CASE("MD5 passes the test suite of RFC 1321") {
    CHECK(md5_of("") == "d41d8cd98f00b204e9800998ecf8427e");
    CHECK(md5_of("a") == "0cc175b9c0f1b6a831c399e269772661");
    CHECK(md5_of("abc") == "900150983cd24fb0d6963f7d28e17f72");
    CHECK(md5_of("message digest") == "f96b697d7cb7938d525a2f31aaf161d0");
    CHECK(md5_of("abcdefghijklmnopqrstuvwxyz") == "c3fcd3d76192e4007dfb496cca67e13b");
    CHECK(md5_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789") ==
          "d174ab98d277d9f5a5611c2c9f419d9f");
    CHECK(md5_of("12345678901234567890123456789012345678901234567890123456789012345678901234567890") ==
          "57edf4a22be3c955ac49da2e2107b67a");
}

TEST_CASE("MD5 agrees with Python's hashlib where the padding spills into another block") {
    CHECK(md5_of(std::string(55, 'a')) == "ef1772b6dff9a122358552954ad0df65");
    CHECK(md5_of(std::string(56, 'a')) == "3b0c8ac703f828b04c6c197006d17218");
    CHECK(md5_of(std::string(64, 'a')) == "014842d480b571495a4a0363793f7367");
}

}  // namespace navwatch::fec
