#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "bridge/keys/keyholder.hpp"
#include "bridge/settings_file.hpp"
#include "bridge/store/write_queue.hpp"
#include "core/watch/watch.hpp"

namespace navwatch::bridge {

/// Keeps the bridge's watch: runs messages through the rules and into the store, and holds the settings.
/// Safe on any thread. Only receive() and add_fields() never wait for the disk.
class Watchkeeper {
public:
    struct Options {
        std::filesystem::path data_folder;
        std::optional<std::filesystem::path> settings_file;  ///< By default, settings.json in the data folder.
        std::function<void(const std::string&)> log;
        std::function<double()> clock_s;  ///< This computer's clock.
    };

    /// A live message for the ship's systems.
    struct News {
        Message message;
        report::Json stored_form;
    };

    struct Round {
        std::vector<News> news;
        bool changed = false;  ///< A message came or a command was obeyed, so clients are due a status.
    };

    /// Throws a sentence if the settings, the list of stations or the store cannot be used.
    Watchkeeper(Options options, MessageStore& store);

    /// `message` has its time by this computer's clock.
    void receive(Message message);

    /// Applies the rules to what has been received, and stores it.
    Round work();

    /// Renews the warnings, takes up edited settings, and tries the store again. Call it once a second.
    void tick(watch::Conditions conditions);

    // These throw a sentence if they cannot.
    void acknowledge(const std::string& key);
    void mark(watch::Id id, const std::function<void(watch::Marks&)>& edit);
    void configure(const report::Json& patch);
    void send_again(watch::Id id);  ///< It is news at the next work().

    void take(const watch::Fix& fix);

    /// Lends out the live watch.
    template <typename Read>
    auto consult(Read read) {
        const std::lock_guard lock(mutex_);
        return read(std::as_const(live_));
    }

    [[nodiscard]] report::Json interface_settings();

    /// Adds `store`, `usage`, `settings_fault`, `ship`, `alarms` and `acknowledged`.
    void add_fields(report::Json& status) const;

private:
    struct Received {
        Message message;
        double clock_s = 0;
    };

    void admit(Message message, double clock_s);
    std::optional<Message> load(watch::Id id);
    void announce(const watch::Entry& entry);
    void enqueue(watch::Change change);
    void flush();
    void renumber(watch::Id id);
    void reload_settings();
    void apply_settings();
    void follow_keys();
    void take_snapshot();

    Options options_;
    MessageStore& store_;

    std::mutex mutex_;
    SettingsFile settings_;
    std::string settings_fault_;
    std::vector<stations::Station> own_stations_;
    Keyholder keyholder_;
    watch::Watch live_;
    watch::Watch practice_;  ///< For this run's simulated and replayed messages.
    WriteQueue queue_;
    watch::Id last_claimed_id_;
    watch::Id last_id_at_start_;
    Round round_;
    std::deque<std::string> acknowledged_;

    mutable std::mutex quick_mutex_;  ///< For these two; never held over the disk.
    std::vector<Received> received_;
    report::Json snapshot_;
};

}  // namespace navwatch::bridge
