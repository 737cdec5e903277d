#include "bridge/store/schema.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "core/recording/calendar.hpp"
#include "core/report/read_message.hpp"
#include "core/watch/search.hpp"
#include "core/watch/watch_json.hpp"

namespace navwatch::bridge {
namespace {

constexpr std::int64_t application_id = 0x4E765763;  // "NvWc"

constexpr const char* format_1 = R"(
    CREATE TABLE store (identity TEXT NOT NULL);
    INSERT INTO store VALUES (lower(hex(randomblob(8))));
    CREATE TABLE messages (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        origin TEXT NOT NULL,
        system TEXT NOT NULL,
        frequency_hz REAL NOT NULL,
        complete INTEGER NOT NULL,
        unix_s REAL NOT NULL,
        json TEXT NOT NULL,
        file BLOB
    );
    PRAGMA user_version = 1;
)";

// Entries change and messages do not, so they lie apart: marking a file as read does not write it again.
constexpr const char* format_2 = R"(
    CREATE TABLE entries (
        id INTEGER PRIMARY KEY,
        accepted INTEGER NOT NULL,
        archived INTEGER NOT NULL,
        locked INTEGER NOT NULL,
        entry TEXT NOT NULL,
        search_text TEXT NOT NULL
    );
    PRAGMA user_version = 2;
)";

/// The messages stay as they are, each with an entry of its own: none is dropped as a repeat, and none sounds.
void migrate_to_format_2(Database& database) {
    database.execute(format_2);
    watch::Watch watch;
    Statement row = database.prepare("SELECT json, file, id FROM messages ORDER BY id");
    while (row.step()) {
        const std::optional<Message> message = message_in(row);
        if (!message) continue;
        const auto received = recording::parse_iso_time(report::Json::parse(row.bytes(0)).value("received", ""));
        for (const watch::Entry& entry :
             watch.adopt(*message, row.integer(2), received ? received->unix_s : 0).entries) {
            entry.id == row.integer(2) ? insert_entry(database, "entries", entry, *message)
                                       : update_entry(database, "entries", entry);
        }
    }
}

void bring_up_to_date(Database& database) {
    if (database.ask("SELECT count(*) FROM sqlite_master") == 0) {
        database.execute(fmt::format("{} PRAGMA application_id = {};", format_1, application_id));
    }
    if (database.ask("PRAGMA application_id") != application_id) throw std::runtime_error("it is another program's");
    const std::int64_t format = database.ask("PRAGMA user_version");
    if (format > store_format) {
        throw std::runtime_error(
            fmt::format("a newer Navwatch wrote it (format {}, and this one reads up to {})", format, store_format));
    }
    if (format < 2) migrate_to_format_2(database);
}

Statement& bind_entry(Statement& statement, const watch::Entry& entry) {
    statement.bind(std::int64_t{entry.accepted}).bind(std::int64_t{entry.marks.archived});
    return statement.bind(std::int64_t{entry.marks.locked}).bind(report::dump(watch::to_json(entry))).bind(entry.id);
}

}  // namespace

Database open_store_database(const std::filesystem::path& path) {
    std::error_code error;
    std::filesystem::create_directories(path.parent_path(), error);
    if (error) {
        throw std::runtime_error(
            fmt::format("cannot make the data folder {}: {}", path.parent_path().string(), error.message()));
    }
    try {
        Database database(path);
        database.transact([&] { bring_up_to_date(database); });
        database.execute("PRAGMA journal_mode = WAL");
        return database;
    } catch (const std::runtime_error& failure) {
        throw std::runtime_error(fmt::format("cannot use the store {}: {}", path.string(), failure.what()));
    }
}

void insert_entry(Database& database, std::string_view table, const watch::Entry& entry, const Message& message) {
    Statement insert = database.prepare(fmt::format(
        "REPLACE INTO {} (accepted, archived, locked, entry, id, search_text) VALUES (?, ?, ?, ?, ?, ?)", table));
    bind_entry(insert, entry).bind(watch::search_text(message, entry)).step();
}

void update_entry(Database& database, std::string_view table, const watch::Entry& entry) {
    Statement update = database.prepare(
        fmt::format("UPDATE {} SET accepted = ?, archived = ?, locked = ?, entry = ? WHERE id = ?", table));
    bind_entry(update, entry).step();
}

std::optional<Message> message_in(const Statement& row) {
    const std::string file = row.bytes(1);
    try {
        return report::read_message(report::Json::parse(row.bytes(0)), {file.begin(), file.end()});
    } catch (const report::Json::exception&) {
        return std::nullopt;
    } catch (const std::invalid_argument&) {
        return std::nullopt;
    }
}

}  // namespace navwatch::bridge
