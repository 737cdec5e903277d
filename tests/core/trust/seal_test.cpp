#include "tests/core/trust/fixtures.hpp"

namespace navwatch::trust {

TEST_CASE("version 1 of a sealed file stays as it is") {
    // From Python's hashlib and cryptography, by the description in docs/keys.md.
    CHECK(to_hex(seal(sodium(), key_of(KeyKind::message, "fleet"), "GALE")) ==
          "4e57450001fb937b698c3f2d9f3efc8fe1c0dc3e0905bff82d331b509f3b93f6a17968084692c4755846c32e997851d7"
          "9f5e8ba0449c4b8043");
}

TEST_CASE("a sealed message is opened in place") {
    const Receiver receiver;
    Message message = broadcast_of(sealed_subject, seal(sodium(), receiver.fleet, "MEET AT NOON"));
    CHECK(content_of(message).size() == 12 + seal_overhead_bytes);
    CHECK(examine(sodium(), receiver.holdings, message).value().outcome == Outcome::decrypted);
    const report::Json json = report::to_json(message);
    CHECK(json["text"] == "MEET AT NOON");
    CHECK(json["bytes"] == 12);
}

TEST_CASE("what cannot be opened is left as it came, with the reason") {
    const Receiver receiver;
    const std::string sealed = seal(sodium(), receiver.fleet, "MEET AT NOON");
    const auto outcome = [&](const std::string& bytes, bool complete = true) {
        Message message = broadcast_of(sealed_subject, bytes);
        message.complete = complete;
        const Outcome found = examine(sodium(), receiver.holdings, message).value().outcome;
        CHECK(content_of(message) == bytes);
        return found;
    };
    CHECK(outcome(seal(sodium(), key_of(KeyKind::message, "rival"), "x")) == Outcome::unknown_key);
    CHECK(outcome(sealed, false) == Outcome::incomplete);
    CHECK(outcome("some other cipher") == Outcome::foreign);
    for (std::size_t at = 0; at < sealed.size(); ++at) {
        std::string changed = sealed;
        changed[at] ^= 1;
        CHECK(outcome(changed) == (at < 5 ? Outcome::foreign : at < 13 ? Outcome::unknown_key : Outcome::altered));
        CHECK(outcome(sealed.substr(0, at)) == (at < seal_overhead_bytes ? Outcome::foreign : Outcome::altered));
    }
}

}  // namespace navwatch::trust
