#pragma once

#include "bridge/keys/sodium.hpp"
#include "core/trust/finding.hpp"
#include "core/trust/seal.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::trust {

using bridge::sodium;
using Outcome = Finding::Outcome;

inline Key key_of(KeyKind kind, const std::string& name) {
    return make_key(sodium(), kind, name, std::string(key_bytes, name.front()));
}

/// A receiver that holds the fleet's key and trusts the coast authority.
struct Receiver {
    Receiver() {
        holdings.add(fleet);
        holdings.add(public_half(sodium(), coast));
    }

    [[nodiscard]] std::string subjects_update(std::uint64_t serial, const std::string& name) const {
        return sign_update(sodium(), coast, Table::subjects, serial, "5," + name);
    }

    Key fleet = key_of(KeyKind::message, "fleet");
    Key coast = key_of(KeyKind::signing, "coast");
    Holdings holdings;
};

inline Message broadcast_of(int subject, const std::string& bytes, Origin origin = Origin::live) {
    return {.content = NavdatContent{.data = {bytes.begin(), bytes.end()},
                                     .media_type = "application/octet-stream",
                                     .head = NavdatHead{.subject = subject, .number = 7, .bytes = bytes.size()}},
            .complete = true,
            .frequency_hz = 500e3,
            .origin = origin};
}

inline std::string content_of(const Message& message) {
    const auto& data = std::get<NavdatContent>(message.content).data;
    return {data.begin(), data.end()};
}

}  // namespace navwatch::trust
