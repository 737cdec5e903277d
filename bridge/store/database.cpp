#include "bridge/store/database.hpp"

#include <sqlite3.h>

#include <stdexcept>
#include <system_error>

namespace navwatch::bridge {
namespace {

void check(sqlite3* database, int result) {
    if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE) return;
    std::string reason = result == SQLITE_FULL ? "the disk is full" : sqlite3_errmsg(database);
    const int cause = sqlite3_system_errno(database);
    if (cause != 0 && (result == SQLITE_IOERR || result == SQLITE_CANTOPEN)) {
        reason += " (" + std::generic_category().message(cause) + ")";
    }
    throw std::runtime_error(reason);
}

void check(sqlite3_stmt* statement, int result) {
    check(sqlite3_db_handle(statement), result);
}

}  // namespace

Statement::Statement(sqlite3* database, std::string_view sql) : handle_(nullptr, sqlite3_finalize) {
    sqlite3_stmt* statement = nullptr;
    check(database, sqlite3_prepare_v2(database, sql.data(), static_cast<int>(sql.size()), &statement, nullptr));
    handle_.reset(statement);
}

Statement& Statement::bind(std::int64_t value) {
    check(handle_.get(), sqlite3_bind_int64(handle_.get(), ++bound_, value));
    return *this;
}

Statement& Statement::bind(double value) {
    check(handle_.get(), sqlite3_bind_double(handle_.get(), ++bound_, value));
    return *this;
}

Statement& Statement::bind(std::string_view text) {
    check(handle_.get(), sqlite3_bind_text64(handle_.get(), ++bound_, text.empty() ? "" : text.data(), text.size(),
                                             SQLITE_TRANSIENT, SQLITE_UTF8));
    return *this;
}

Statement& Statement::bind(std::span<const std::uint8_t> bytes) {
    // A null pointer would bind NULL rather than an empty file.
    const void* data = bytes.empty() ? static_cast<const void*>("") : bytes.data();
    check(handle_.get(), sqlite3_bind_blob64(handle_.get(), ++bound_, data, bytes.size(), SQLITE_TRANSIENT));
    return *this;
}

Statement& Statement::bind(std::nullptr_t) {
    check(handle_.get(), sqlite3_bind_null(handle_.get(), ++bound_));
    return *this;
}

bool Statement::step() {
    const int result = sqlite3_step(handle_.get());
    check(handle_.get(), result);
    return result == SQLITE_ROW;
}

std::int64_t Statement::integer(int column) const {
    return sqlite3_column_int64(handle_.get(), column);
}

std::string Statement::bytes(int column) const {
    const auto* data = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
    return data == nullptr ? std::string() : std::string(data, sqlite3_column_bytes(handle_.get(), column));
}

Database::Database(const std::filesystem::path& path) : handle_(nullptr, sqlite3_close) {
    sqlite3* database = nullptr;
    const int result = sqlite3_open(path.c_str(), &database);
    handle_.reset(database);
    check(database, result);
    sqlite3_busy_timeout(database, 2'000);
}

void Database::execute(const std::string& sql) {
    check(handle_.get(), sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::int64_t Database::ask(std::string_view sql) {
    Statement query = prepare(sql);
    return query.step() ? query.integer(0) : 0;
}

void Database::roll_back() noexcept {
    // SQLite has often rolled back by itself already, and then this fails harmlessly.
    sqlite3_exec(handle_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

}  // namespace navwatch::bridge
