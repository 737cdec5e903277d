#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/shore/multiplexer.hpp"

namespace navwatch::cli {

/// A folder whose files are the messages to send. NAME.fields.json, if it is there, holds the fields of NAME.
/// A file is taken once it has stopped changing; a change replaces its message, and removal withdraws it.
class WatchedFolder {
public:
    /// Throws std::runtime_error if there is no such folder.
    WatchedFolder(std::filesystem::path folder, shore::Fields defaults);

    /// Brings the queue up to date, and returns an event for each file that was refused.
    std::vector<shore::Event> look(shore::Multiplexer& multiplexer, std::int64_t now_unix_s);

private:
    struct Stamp {
        std::uintmax_t bytes = 0;
        std::filesystem::file_time_type changed;

        bool operator==(const Stamp&) const = default;
    };

    struct Version {
        Stamp file;
        std::optional<Stamp> fields;

        bool operator==(const Version&) const = default;
    };

    struct Known {
        Version seen;
        std::optional<Version> taken;
        std::optional<shore::Multiplexer::Ticket> ticket;
    };

    [[nodiscard]] std::optional<std::map<std::string, Version>> list() const;
    [[nodiscard]] shore::Item read(const std::string& name, const Version& version, const shore::Service& service,
                                   std::int64_t now_unix_s) const;

    std::filesystem::path folder_;
    shore::Fields defaults_;
    std::map<std::string, Known> known_;
    bool readable_ = true;
};

}  // namespace navwatch::cli
