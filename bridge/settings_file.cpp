#include "bridge/settings_file.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "bridge/ship/interfaces.hpp"
#include "core/report/field.hpp"
#include "core/watch/settings_json.hpp"
#include "host/whole_file.hpp"

namespace navwatch::bridge {
namespace {

constexpr std::size_t most_settings_bytes = 1 << 20;

}  // namespace

SettingsFile::SettingsFile(std::filesystem::path path) : path_(std::move(path)) {
    reload();
}

void SettingsFile::read(const std::optional<std::string>& bytes) {
    bytes_ = bytes;
    try {
        const report::Json json = bytes ? report::parse_document(*bytes) : report::Json::object();
        watch::Settings settings = watch::read_settings(json);
        report::Json interfaces = report::Field(json)["interfaces"].json();
        ShipInterfaces::check(interfaces);
        settings_ = std::move(settings);
        interfaces_ = std::move(interfaces);
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument(fmt::format("cannot use the settings in {}: {}", path_.string(), error.what()));
    }
}

bool SettingsFile::reload() {
    const std::optional<std::string> bytes = host::read_whole_file(path_, most_settings_bytes);
    // Some editors remove a file for a moment while they save it.
    if (!bytes || bytes == bytes_) return false;
    read(bytes);
    return true;
}

void SettingsFile::change(const report::Json& patch) {
    if (!patch.is_object()) throw std::invalid_argument("`settings` must be an object");
    if (patch.contains("interfaces")) throw std::invalid_argument("`interfaces` can be set only in the bridge's file");
    // Whatever a person has written meanwhile is kept, or if it is wrong, is not written over.
    if (const auto bytes = host::read_whole_file(path_, most_settings_bytes)) read(bytes);
    report::Json json = watch::to_json(settings_);
    json.merge_patch(patch);
    save(watch::read_settings(json));
}

void SettingsFile::create_if_missing() {
    if (!bytes_) save(settings_);
}

void SettingsFile::save(const watch::Settings& settings) {
    report::Json json = watch::to_json(settings);
    json["interfaces"] = interfaces_.is_null() ? report::Json::object() : interfaces_;
    const std::string bytes = json.dump(2, ' ', false, report::Json::error_handler_t::replace) + "\n";
    host::replace_whole_file(path_, bytes);
    read(bytes);
}

}  // namespace navwatch::bridge
