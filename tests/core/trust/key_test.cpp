#include "tests/core/trust/fixtures.hpp"

namespace navwatch::trust {

TEST_CASE("the primitives give their standards' answers") {
    // RFC 8032 § 7.1, test 1.
    const std::string seed =
        "\x9d\x61\xb1\x9d\xef\xfd\x5a\x60\xba\x84\x4a\xf4\x92\xec\x2c\xc4\x44\x49\xc5\x69\x7b\x32\x69\x19\x70\x3b\xac"
        "\x03"
        "\x1c\xae\x7f\x60";
    CHECK(to_hex(sodium().public_key(seed)) == "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
    CHECK(to_hex(sodium().sign("", seed)).starts_with("e5564300c360ac729086e2cc806e828a"));
}

TEST_CASE("a key file is read back, also as Notepad saves it") {
    const Key key = key_of(KeyKind::message, "fleet");
    std::string utf16 = "\xFF\xFE";
    for (const char c : key_file(key)) utf16 += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, 0};
    for (const std::string& file : {key_file(key), "\xEF\xBB\xBF" + key_file(key), utf16}) {
        CHECK(key_file(parse_key(sodium(), file)) == key_file(key));
    }
}

TEST_CASE("a bad key file is refused, with the reason") {
    const auto refusal = [](const std::string& good, const std::string& bad, const std::string& reason) {
        std::string file = key_file(key_of(KeyKind::message, "fleet"));
        CHECK_THROWS_WITH(parse_key(sodium(), file.replace(file.find(good), good.size(), bad)), test::mentions(reason));
    };
    refusal("{", "[", "not a Navwatch key");
    refusal("\"version\": 1", "\"version\": 2", "newer Navwatch");
    refusal("66666666666", "66666666667", "damaged");
    refusal("66666666666", "6666666666", "64 hex digits");
    refusal("message", "authority", "damaged");
    refusal("fleet", "\\u001b[2J", "one line");
}

TEST_CASE("a key does only the job of its kind") {
    Receiver receiver;
    CHECK_THROWS_WITH(receiver.holdings.add(receiver.coast), test::mentions("must stay ashore"));
    CHECK_THROWS_WITH(seal(sodium(), public_half(sodium(), receiver.coast), "x"),
                      test::mentions("needs a message key"));
    CHECK_THROWS_WITH(sign_update(sodium(), receiver.fleet, Table::subjects, 1, "5,x"),
                      test::mentions("needs a secret signing key"));
}

}  // namespace navwatch::trust
