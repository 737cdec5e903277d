#include "core/trust/gate.hpp"

#include <map>

#include "tests/core/trust/fixtures.hpp"

namespace navwatch::trust {
namespace {

/// A watch behind a gate, with a store. As in the page, it can load only the candidates.
struct GatedWatch : Receiver {
    watch::Admission hear(const Message& message, std::string_view peer_note = {}) {
        now_s += 600;
        std::map<watch::Id, Message> candidates;
        for (const watch::Id id : Gate::candidates(watch, message, now_s)) candidates[id] = store.at(id);
        const auto load = [&](watch::Id id) { return std::optional(candidates.at(id)); };
        watch::Admission admission = gate.admit(watch, {message, ++last_id, now_s}, load, now_s, peer_note);
        for (const watch::Id id : admission.change.removed) store.erase(id);
        if (const auto& body = admission.change.body) store[body->id] = body->message;
        return admission;
    }

    [[nodiscard]] const watch::Entry& newest() const { return watch.ledger().entries().rbegin()->second; }

    watch::Watch watch;
    std::map<watch::Id, Message> store;
    std::vector<std::uint64_t> kept;
    bool disk_full = false;
    Gate gate{sodium(), holdings, [this](const Update& update) {
                  if (disk_full) throw std::runtime_error("the disk is full");
                  kept.push_back(update.serial);
              }};
    watch::Id last_id = 0;
    double now_s = 1.8e9;
};

Message with_gap(Message message, std::size_t offset, int broadcast_count) {
    auto& file = std::get<NavdatContent>(message.content);
    std::fill_n(&file.data[offset], 8, 0);
    file.missing = {{offset, 8}};
    file.head->broadcast_count = broadcast_count;
    message.complete = false;
    return message;
}

}  // namespace

TEST_CASE("an encrypted message is stored once, opened") {
    GatedWatch ship;
    const Message sealed = broadcast_of(sealed_subject, seal(sodium(), ship.fleet, "MEET AT NOON"));

    SECTION("when it is repeated, whole or in part") {
        CHECK(ship.hear(sealed).news);
        CHECK_FALSE(ship.hear(sealed).news);
        CHECK_FALSE(ship.hear(with_gap(sealed, 20, 3)).news);
        CHECK(ship.newest().repeats == 2);
    }
    SECTION("when two broadcasts each bring a part") {
        ship.hear(with_gap(sealed, 0, 1));
        CHECK_THAT(ship.newest().note, test::mentions("until all of it"));
        CHECK(ship.hear(with_gap(sealed, 40, 2)).news);
    }
    SECTION("when its key is installed before a repeat") {
        ship.holdings.remove_key(ship.fleet.id);
        ship.hear(sealed);
        CHECK_THAT(ship.newest().note, test::mentions(to_hex(ship.fleet.id) + ", is not installed"));
        ship.holdings.add(ship.fleet);
        CHECK(ship.hear(sealed).news);
    }
    SECTION("when only the bridge has the key") {
        ship.holdings.remove_key(ship.fleet.id);
        ship.hear(sealed);
        ship.hear(broadcast_of(sealed_subject, "MEET AT NOON"), "Decrypted with the key fleet.");
        ship.hear(sealed);
    }
    REQUIRE(ship.store.size() == 1);
    CHECK(content_of(ship.store.at(ship.newest().id)) == "MEET AT NOON");
    CHECK(ship.newest().note.starts_with("Decrypted"));
}

TEST_CASE("a live update is installed and kept, and names later messages") {
    GatedWatch ship;
    const std::string update = ship.subjects_update(5, "Whales");
    for (const Origin origin : {Origin::recording, Origin::simulated}) {
        ship.hear(broadcast_of(update_subject, update, origin));
        CHECK_THAT(ship.newest().note, test::mentions("not received live"));
    }
    CHECK(ship.holdings.updates().empty());

    ship.hear(broadcast_of(update_subject, update));
    ship.hear(broadcast_of(update_subject, update));
    CHECK(ship.kept == std::vector<std::uint64_t>{5});
    CHECK(ship.newest().note.ends_with("is installed."));
    CHECK(ship.hear(broadcast_of(5, "text")).change.entries.back().title == "Whales 7");

    ship.disk_full = true;
    ship.hear(broadcast_of(update_subject, ship.subjects_update(6, "Seals")));
    CHECK_THAT(ship.newest().note, test::mentions("lost at a restart: the disk is full"));
}

}  // namespace navwatch::trust
