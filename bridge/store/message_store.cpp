#include "bridge/store/message_store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "core/message/units.hpp"

namespace navwatch::bridge {
namespace {

constexpr std::int64_t application_id = 0x4E765763;  // "NvWc"
constexpr const char* live_name = "messages.sqlite";
constexpr const char* practice_name = "practice.sqlite";
constexpr const char* last_id_query =
    "SELECT max((SELECT ifnull(max(seq), 0) FROM main.sqlite_sequence),"
    "           (SELECT ifnull(max(seq), 0) FROM practice.sqlite_sequence))";

constexpr const char* schema = R"(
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
)";

void create_or_check(Database& database) {
    database.transact([&] {
        if (database.ask("SELECT count(*) FROM sqlite_master") == 0) {
            database.execute(fmt::format("{} PRAGMA application_id = {}; PRAGMA user_version = {};", schema,
                                         application_id, MessageStore::format_version));
        }
    });
    if (database.ask("PRAGMA application_id") != application_id) throw std::runtime_error("it is another program's");
    if (const std::int64_t version = database.ask("PRAGMA user_version"); version > MessageStore::format_version) {
        throw std::runtime_error(fmt::format("a newer Navwatch wrote it (format {}, and this one reads up to {})",
                                             version, MessageStore::format_version));
    }
    database.execute("PRAGMA journal_mode = WAL");
}

Database open_store(const std::filesystem::path& folder, const char* name) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw std::runtime_error(fmt::format("cannot make the data folder {}: {}", folder.string(), error.message()));
    }
    try {
        Database database(folder / name);
        create_or_check(database);
        return database;
    } catch (const std::runtime_error& failure) {
        throw std::runtime_error(fmt::format("cannot use the store {}: {}", (folder / name).string(), failure.what()));
    }
}

report::Json stored_form(const Message& message, double received_unix_s) {
    report::Json json = report::to_json(message);
    json["received"] = format_iso_time(received_unix_s);
    json["words"] = report::words_json(message);
    return json;
}

template <typename Stored, typename T>
void bind_optional(Statement& statement, const std::optional<T>& value) {
    value ? statement.bind(static_cast<Stored>(*value)) : statement.bind(nullptr);
}

}  // namespace

MessageStore::MessageStore(const std::filesystem::path& folder) : database_(open_store(folder, live_name)) {
    open_store(folder, practice_name);
    database_.prepare("ATTACH ? AS practice").bind(std::filesystem::absolute(folder / practice_name).native()).step();
    database_.execute(
        "PRAGMA main.synchronous = FULL; PRAGMA practice.synchronous = FULL; PRAGMA temp_store = MEMORY;"
        "CREATE TEMP VIEW every_message AS SELECT * FROM main.messages UNION ALL SELECT * FROM practice.messages");
    Statement identity = database_.prepare("SELECT identity FROM main.store");
    if (identity.step()) identity_ = identity.bytes(0);
}

std::int64_t MessageStore::add(const Message& message, double received_unix_s) {
    const bool live = message.origin == Origin::live;
    const std::string json = report::dump(stored_form(message, received_unix_s));
    const std::lock_guard lock(mutex_);
    std::int64_t id = 0;
    database_.transact([&] {
        id = database_.ask(last_id_query) + 1;
        Statement insert = database_.prepare(
            fmt::format("INSERT INTO {}.messages VALUES (?, ?, ?, ?, ?, ?, ?, ?)", live ? "main" : "practice"));
        insert.bind(id).bind(to_string(message.origin)).bind(to_string(message.system())).bind(message.frequency_hz);
        insert.bind(std::int64_t{message.complete}).bind(message.start_unix_s.value_or(received_unix_s)).bind(json);
        const auto* navdat = std::get_if<NavdatContent>(&message.content);
        (navdat != nullptr ? insert.bind(navdat->data) : insert.bind(nullptr)).step();
        if (live) return;
        database_
            .prepare(
                "DELETE FROM practice.messages WHERE id <= (SELECT id FROM practice.messages"
                " ORDER BY id DESC LIMIT 1 OFFSET ?)")
            .bind(most_practice_messages)
            .step();
    });
    return id;
}

std::vector<report::Json> MessageStore::find(const MessageQuery& query) {
    std::string origins;
    for (const Origin origin : query.origins) origins += fmt::format("{} ", to_string(origin));

    const std::lock_guard lock(mutex_);
    Statement select = database_.prepare(fmt::format(
        "SELECT id, json FROM every_message WHERE instr(?1, origin) AND id > ?2 AND id < ?3"
        " AND (?4 IS NULL OR system = ?4) AND (?5 IS NULL OR abs(frequency_hz - ?5) < 100)"
        " AND (?6 IS NULL OR complete = ?6) AND (?7 IS NULL OR unix_s >= ?7) AND (?8 IS NULL OR unix_s < ?8)"
        " ORDER BY id {} LIMIT ?9",
        query.after ? "ASC" : "DESC"));
    select.bind(origins).bind(query.after.value_or(0)).bind(query.before.value_or(INT64_MAX));
    query.system ? select.bind(to_string(*query.system)) : select.bind(nullptr);
    bind_optional<double>(select, query.frequency_hz);
    bind_optional<std::int64_t>(select, query.complete);
    bind_optional<double>(select, query.since_unix_s);
    bind_optional<double>(select, query.until_unix_s);
    select.bind(query.limit);

    std::vector<report::Json> messages;
    while (select.step()) {
        messages.push_back(report::Json::parse(select.bytes(1)));
        messages.back()["store_id"] = select.integer(0);
    }
    if (!query.after) std::reverse(messages.begin(), messages.end());
    return messages;
}

std::optional<MessageStore::File> MessageStore::file(std::int64_t id) {
    const std::lock_guard lock(mutex_);
    Statement select =
        database_.prepare("SELECT file, json, complete FROM every_message WHERE id = ? AND file NOT NULL");
    if (!select.bind(id).step()) return std::nullopt;
    const report::Json media_type = report::Json::parse(select.bytes(1))["media_type"];
    return File{select.bytes(0), media_type.is_string() ? media_type.get<std::string>() : "", select.integer(2) != 0};
}

std::int64_t MessageStore::last_id() {
    const std::lock_guard lock(mutex_);
    return database_.ask(last_id_query);
}

}  // namespace navwatch::bridge
