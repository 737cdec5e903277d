#pragma once

#include <filesystem>

#include "bridge/store/database.hpp"
#include "core/watch/entry.hpp"

namespace navwatch::bridge {

inline constexpr std::int64_t store_format = 2;

/// Opens one of the store's databases in the present format: creates it, or migrates it in one transaction.
/// Throws a sentence if it cannot be used, and then leaves it as it was.
Database open_store_database(const std::filesystem::path& path);

/// Gives a stored message its entry. `table` is the table of entries, with its database.
void insert_entry(Database& database, std::string_view table, const watch::Entry& entry, const Message& message);
void update_entry(Database& database, std::string_view table, const watch::Entry& entry);

/// The message in a row whose first two columns are `json` and `file`. Nothing if it cannot be read as one.
std::optional<Message> message_in(const Statement& row);

}  // namespace navwatch::bridge
