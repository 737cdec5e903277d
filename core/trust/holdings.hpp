#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/report/json.hpp"
#include "core/trust/update.hpp"

namespace navwatch::trust {

/// A receiver's keys, and the updates that it has installed.
class Holdings {
public:
    /// Throws std::invalid_argument for a signing key, which has no place in a receiver.
    void add(Key key);

    /// It takes the place of its authority's last update of that table. Without that authority's key, it is ignored.
    void add(Update update);

    /// An authority's updates go with its key.
    void remove_key(const std::string& id);

    [[nodiscard]] const Key* find_key(KeyKind kind, std::string_view id) const;
    [[nodiscard]] const Update* find_update(std::string_view key_id, Table table) const;
    [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }
    [[nodiscard]] const std::vector<Update>& updates() const { return updates_; }

    /// The built-in table with the updates. Where authorities differ, the higher serial number holds.
    [[nodiscard]] std::vector<stations::Station> stations() const;

    /// Only the names that updates give.
    [[nodiscard]] Subjects subjects() const;

    /// The message's subject by that name, if an update gives it one.
    [[nodiscard]] std::optional<std::string> subject_name(const Message& message) const;

    /// The title of report::Words, with that name.
    [[nodiscard]] std::optional<std::string> title(const Message& message) const;

private:
    std::vector<Key> keys_;
    std::vector<Update> updates_;  ///< By serial number.
};

/// `keys` and `updates`, without the keys' bytes.
report::Json to_json(const Holdings& holdings);

}  // namespace navwatch::trust
