#pragma once

#include <cstdint>
#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "bridge/store/database.hpp"
#include "core/report/json.hpp"

namespace navwatch::bridge {

struct MessageQuery {
    std::vector<Origin> origins{Origin::live};
    std::optional<System> system;
    std::optional<double> frequency_hz;
    std::optional<bool> complete;
    std::optional<double> since_unix_s;
    std::optional<double> until_unix_s;
    std::optional<std::int64_t> after;  ///< With it, the page is the oldest matches; without, the newest.
    std::optional<std::int64_t> before;
    std::int64_t limit = 1000;
};

/// The messages that the bridge decoded. Live ones go to messages.sqlite. Simulated and replayed ones go to
/// practice.sqlite, which keeps only the newest. One series of numbers runs through both. Safe on any thread.
class MessageStore {
public:
    static constexpr std::int64_t format_version = 1;
    static constexpr std::int64_t most_practice_messages = 1000;

    /// Creates what is missing. Throws a sentence if the folder or a database cannot be used, and changes neither.
    explicit MessageStore(const std::filesystem::path& folder);

    /// Returns the message's number once it is safely on the disk. Throws if it is not.
    std::int64_t add(const Message& message, double received_unix_s);

    /// Oldest first, each with its `store_id`.
    std::vector<report::Json> find(const MessageQuery& query);

    struct File {
        std::string bytes;
        std::string media_type;
        bool complete = false;
    };
    std::optional<File> file(std::int64_t id);

    std::int64_t last_id();

    /// Differs between stores, so that a client can tell that the numbers it remembers are another's.
    [[nodiscard]] const std::string& identity() const { return identity_; }

private:
    std::mutex mutex_;
    Database database_;
    std::string identity_;
};

}  // namespace navwatch::bridge
