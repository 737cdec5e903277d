#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/dsc/calls.hpp"
#include "core/report/read_message.hpp"
#include "core/watch/settings_json.hpp"
#include "core/watch/watch_json.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::watch {

inline constexpr double midnight_s = 1'797'724'800;  // 2026-12-20
inline constexpr double hour_s = 3600;

inline Message live(decltype(Message::content) content, double frequency_hz) {
    return {.content = std::move(content),
            .complete = true,
            .end_s = 10,
            .frequency_hz = frequency_hz,
            .origin = Origin::live};
}

inline Message telex(const std::string& id, const std::string& text = "BUOY UNLIT", double error_rate = 0) {
    return live(NavtexContent{id, "ZCZC " + id + "\n" + text + "\nNNNN", error_rate}, 518e3);
}

inline Message file(const std::string& bytes, NavdatHead head = {}) {
    head.bytes = bytes.size();
    return live(NavdatContent{.data = {bytes.begin(), bytes.end()},
                              .media_type = "text/plain",
                              .head = head,
                              .broadcast = NavdatBroadcast{.navarea = 1, .station = 23}},
                500e3);
}

inline Message call(const dsc::Call& sent, bool ecc_ok = true) {
    return live(parse_dsc(sent.symbols, ecc_ok), 2187.5e3);
}

/// A watch with a store that, like the real ones, keeps only JSON and files.
struct Bench {
    explicit Bench(const char* settings = "{}") { watch.configure(read_settings(report::Json::parse(settings))); }

    /// It was on the air until now, and the next one comes a minute later.
    Admission hear(Message message) {
        if (!message.start_unix_s) message.start_unix_s = now_s - message.end_s;
        const auto load = [&](Id id) { return std::optional(read(id)); };
        Admission admission = watch.admit({std::move(message), ++last_id, now_s}, load, now_s);
        write(admission.change);
        now_s += 60;
        return admission;
    }

    const Entry& enter(Message message) { return entry(hear(std::move(message)).id); }

    void write(const Change& change) {
        for (const Id id : change.removed) REQUIRE(entries.erase(id) + bodies.erase(id) == 2);
        for (const Entry& each : change.entries) entries[each.id] = to_json(each);
        if (!change.body) return;
        const auto* content = std::get_if<NavdatContent>(&change.body->message.content);
        bodies[change.body->id] = {report::to_json(change.body->message),
                                   content ? content->data : std::vector<std::uint8_t>{}};
    }

    void restart() {
        Watch fresh;
        fresh.configure(watch.settings());
        for (const auto& [id, json] : entries) fresh.restore(read_entry(json));
        watch = std::move(fresh);
    }

    void sail_to(double latitude_deg, double longitude_deg) {
        watch.take({.position = geo::Position{latitude_deg, longitude_deg}, .source = "GPS"}, now_s);
    }

    [[nodiscard]] Message read(Id id) const { return report::read_message(bodies.at(id).first, bodies.at(id).second); }
    [[nodiscard]] const Entry& entry(Id id) const { return watch.ledger().entries().at(id); }

    Watch watch;
    double now_s = midnight_s;
    Id last_id = 0;
    std::map<Id, report::Json> entries;
    std::map<Id, std::pair<report::Json, std::vector<std::uint8_t>>> bodies;
};

}  // namespace navwatch::watch
