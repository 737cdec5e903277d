#include "tools/cli/transmit_folder.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "core/recording/text.hpp"
#include "core/shore/programme.hpp"
#include "tools/cli/transmit_inputs.hpp"
#include "tools/cli/transmit_seal.hpp"

namespace navwatch::cli {
namespace {

constexpr std::string_view fields_suffix = ".fields.json";

/// What editors, browsers and copying programs leave while they work.
bool is_unfinished(const std::string& name) {
    const std::string ending = recording::extension(name);
    return name.starts_with('.') || name.starts_with('#') || name.starts_with("~$") || name.ends_with('~') ||
           ending == ".tmp" || ending == ".part" || ending == ".crdownload";
}

}  // namespace

WatchedFolder::WatchedFolder(std::filesystem::path folder, shore::Fields defaults)
    : folder_(std::move(folder)), defaults_(std::move(defaults)) {
    if (!list())
        throw std::runtime_error(fmt::format("--watch: {} is not a folder that can be read", folder_.string()));
}

std::optional<std::map<std::string, WatchedFolder::Version>> WatchedFolder::list() const {
    std::map<std::string, Stamp> stamps;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder_, error), end; !error && entry != end;
         entry.increment(error)) {
        // Whoever may drop files here must not have others of this machine broadcast through a link.
        std::error_code gone;
        const std::string name = entry->path().filename().string();
        if (is_unfinished(name) || !std::filesystem::is_regular_file(entry->symlink_status(gone))) continue;
        stamps[name] = {entry->file_size(gone), entry->last_write_time(gone)};
    }
    if (error) return std::nullopt;
    std::map<std::string, Version> versions;
    for (const auto& [name, stamp] : stamps) {
        if (name.ends_with(fields_suffix)) continue;
        const auto fields = stamps.find(name + std::string(fields_suffix));
        versions[name] = {stamp, fields == stamps.end() ? std::nullopt : std::optional(fields->second)};
    }
    return versions;
}

shore::Item WatchedFolder::read(const std::string& name, const Version& version, const shore::Service& service,
                                std::int64_t now_unix_s) const {
    const std::string path = (folder_ / name).string();
    shore::Fields fields;
    try {
        if (version.fields) fields = shore::parse_message_fields(read_content(path + std::string(fields_suffix)));
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument(fmt::format("{}{}: {}", name, fields_suffix, error.what()));
    }
    shore::Programme::Order order{fields.over(defaults_), {read_content(path), name}};
    seal_as_ordered(order, service);
    return shore::read_item(service, order.fields, order.content, now_unix_s);
}

std::vector<shore::Event> WatchedFolder::look(shore::Multiplexer& multiplexer, std::int64_t now_unix_s) {
    std::vector<shore::Event> refusals;
    const auto refuse = [&](const std::string& name, const std::string& reason) {
        refusals.push_back({.kind = shore::Event::Kind::refused,
                            .unix_s = static_cast<double>(now_unix_s),
                            .name = name,
                            .reason = reason});
    };
    const std::optional<std::map<std::string, Version>> files = list();
    if (std::exchange(readable_, files.has_value()) && !files) {
        refuse(folder_.string(), "the folder cannot be read; what it held stays in the queue");
    }
    if (!files) return refusals;

    const auto withdraw = [&](Known& known) {
        if (const auto ticket = std::exchange(known.ticket, std::nullopt)) multiplexer.withdraw(*ticket);
    };
    for (auto known = known_.begin(); known != known_.end();) {
        const bool present = files->contains(known->first);
        if (!present) withdraw(known->second);
        known = present ? std::next(known) : known_.erase(known);
    }
    for (const auto& [name, version] : *files) {
        const auto [place, is_new] = known_.try_emplace(name);
        Known& known = place->second;
        const bool steady = std::exchange(known.seen, version) == version && !is_new;
        if (!steady || std::exchange(known.taken, version) == version) continue;
        withdraw(known);
        try {
            known.ticket = multiplexer.add(read(name, version, multiplexer.service(), now_unix_s));
        } catch (const std::exception& error) {
            refuse(name, error.what());
        }
    }
    return refusals;
}

}  // namespace navwatch::cli
