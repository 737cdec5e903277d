#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

namespace navwatch::bridge {

/// One SQL statement. Values only ever reach SQL as bound parameters.
class Statement {
public:
    Statement(sqlite3* database, std::string_view sql);

    /// Each binds the next `?`.
    Statement& bind(std::int64_t value);
    Statement& bind(double value);
    Statement& bind(std::string_view text);
    Statement& bind(std::span<const std::uint8_t> bytes);
    Statement& bind(std::nullptr_t);

    /// Runs on to the next row, and says whether there is one.
    bool step();

    [[nodiscard]] std::int64_t integer(int column) const;
    [[nodiscard]] std::string bytes(int column) const;  ///< Text or a blob.

private:
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
    int bound_ = 0;
};

/// A connection to SQLite. Every failure throws std::runtime_error with SQLite's own reason.
class Database {
public:
    explicit Database(const std::filesystem::path& path);

    void execute(const std::string& sql);
    Statement prepare(std::string_view sql) { return {handle_.get(), sql}; }
    std::int64_t ask(std::string_view sql);  ///< For a query with one number as its answer.

    /// Runs `work` as one transaction.
    template <typename Work>
    void transact(Work work) {
        execute("BEGIN IMMEDIATE");
        try {
            work();
            execute("COMMIT");
        } catch (...) {
            roll_back();
            throw;
        }
    }

private:
    void roll_back() noexcept;

    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

}  // namespace navwatch::bridge
