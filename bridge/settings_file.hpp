#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/report/json.hpp"
#include "core/watch/settings.hpp"

namespace navwatch::bridge {

/// The bridge's one file of settings, which people edit and clients change. Each failure throws a sentence that names
/// the file and the field, and leaves the file and these settings as they were.
class SettingsFile {
public:
    /// Where there is no file, the settings are the defaults.
    explicit SettingsFile(std::filesystem::path path);

    /// Reads the file again, and says whether its content has changed. It throws only once for each bad content.
    bool reload();

    /// Applies a JSON merge patch (RFC 7396) and saves the result. It may not touch `interfaces`: a client must not
    /// make the bridge open ports or write files.
    void change(const report::Json& patch);

    /// Saves the defaults, for a person to edit, unless there is a file already.
    void create_if_missing();

    [[nodiscard]] const watch::Settings& settings() const { return settings_; }
    [[nodiscard]] const report::Json& interfaces() const { return interfaces_; }

private:
    void read(const std::optional<std::string>& bytes);
    void save(const watch::Settings& settings);

    std::filesystem::path path_;
    std::optional<std::string> bytes_;  ///< As last seen, good or bad.
    watch::Settings settings_;
    report::Json interfaces_;
};

}  // namespace navwatch::bridge
