#include "core/trust/holdings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace navwatch::trust {

void Holdings::add(Key key) {
    if (key.kind == KeyKind::signing) {
        throw std::invalid_argument(
            "it is a secret signing key, which must stay ashore: install its public half, the .pub file");
    }
    std::erase_if(keys_, [&](const Key& held) { return held.id == key.id; });
    keys_.push_back(std::move(key));
}

void Holdings::add(Update update) {
    if (find_key(KeyKind::authority, update.key_id) == nullptr) return;
    std::erase_if(updates_,
                  [&](const Update& held) { return held.key_id == update.key_id && held.table == update.table; });
    const auto later =
        std::find_if(updates_.begin(), updates_.end(), [&](const Update& held) { return held.serial > update.serial; });
    updates_.insert(later, std::move(update));
}

void Holdings::remove_key(const std::string& id) {
    std::erase_if(updates_, [&](const Update& held) { return held.key_id == id; });
    std::erase_if(keys_, [&](const Key& held) { return held.id == id; });
}

const Key* Holdings::find_key(KeyKind kind, std::string_view id) const {
    for (const Key& key : keys_) {
        if (key.kind == kind && key.id == id) return &key;
    }
    return nullptr;
}

const Update* Holdings::find_update(std::string_view key_id, Table table) const {
    for (const Update& update : updates_) {
        if (update.key_id == key_id && update.table == table) return &update;
    }
    return nullptr;
}

std::vector<stations::Station> Holdings::stations() const {
    std::vector<stations::Station> table = stations::built_in();
    for (const Update& update : updates_) table = stations::merged(std::move(table), update.stations);
    return table;
}

Subjects Holdings::subjects() const {
    Subjects names;
    for (const Update& update : updates_) {
        for (const auto& [code, name] : update.subjects) names[code] = name;
    }
    return names;
}

std::optional<std::string> Holdings::subject_name(const Message& message) const {
    const auto* file = std::get_if<NavdatContent>(&message.content);
    if (file == nullptr || !file->head) return std::nullopt;
    const Subjects names = subjects();
    const auto found = names.find(file->head->subject);
    return found == names.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> Holdings::title(const Message& message) const {
    const std::optional<std::string> name = subject_name(message);
    if (!name) return std::nullopt;
    return fmt::format("{} {}", *name, std::get<NavdatContent>(message.content).head->number);
}

report::Json to_json(const Holdings& holdings) {
    report::Json json{{"keys", report::Json::array()}, {"updates", report::Json::array()}};
    for (const Key& key : holdings.keys()) {
        json["keys"].push_back({{"id", to_hex(key.id)}, {"kind", to_string(key.kind)}, {"name", key.name}});
    }
    for (const Update& update : holdings.updates()) {
        json["updates"].push_back({{"key_id", to_hex(update.key_id)},
                                   {"table", to_string(update.table)},
                                   {"serial", update.serial},
                                   {"rows", update.rows()}});
    }
    return json;
}

}  // namespace navwatch::trust
