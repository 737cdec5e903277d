#include "bridge/watchkeeper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "core/watch/watch_json.hpp"
#include "host/whole_file.hpp"

namespace navwatch::bridge {
namespace {

constexpr std::size_t most_acknowledged_keys = 50;
constexpr std::size_t most_station_list_bytes = 8 << 20;

/// Bounds the memory of a demo that runs for weeks. The practice store has a limit of its own.
constexpr std::uint64_t practice_capacity_bytes = 64 << 20;

std::filesystem::path settings_path(const Watchkeeper::Options& options) {
    if (options.settings_file && !std::filesystem::exists(*options.settings_file)) {
        throw std::invalid_argument(fmt::format("there is no file of settings {}", options.settings_file->string()));
    }
    return options.settings_file.value_or(options.data_folder / "settings.json");
}

std::vector<stations::Station> read_own_stations(const std::filesystem::path& path) {
    const std::optional<std::string> csv = host::read_whole_file(path, most_station_list_bytes);
    try {
        return csv ? stations::parse_csv(*csv) : std::vector<stations::Station>{};
    } catch (const std::invalid_argument& error) {
        throw std::invalid_argument(fmt::format("cannot use the stations in {}: {}", path.string(), error.what()));
    }
}

}  // namespace

Watchkeeper::Watchkeeper(Options options, MessageStore& store)
    : options_(std::move(options)),
      store_(store),
      settings_(settings_path(options_)),
      own_stations_(read_own_stations(options_.data_folder / "stations.csv")),
      keyholder_(options_.data_folder, options_.log),
      last_claimed_id_(store.last_id()),
      last_id_at_start_(last_claimed_id_) {
    follow_keys();
    store_.for_each_entry([&](watch::Entry entry) { live_.restore(std::move(entry)); });
    try {
        settings_.create_if_missing();
    } catch (const std::runtime_error& error) {
        options_.log(fmt::format("The default settings apply: {}.", error.what()));
    }
    apply_settings();
    take_snapshot();
}

void Watchkeeper::follow_keys() {
    if (keyholder_.refresh()) live_.set_stations(stations::merged(keyholder_.holdings().stations(), own_stations_));
}

void Watchkeeper::apply_settings() {
    watch::Settings settings = settings_.settings();
    live_.configure(settings);
    settings.capacity_bytes = practice_capacity_bytes;
    practice_.configure(std::move(settings));
}

void Watchkeeper::receive(Message message) {
    const std::lock_guard lock(quick_mutex_);
    received_.push_back({std::move(message), options_.clock_s()});
}

Watchkeeper::Round Watchkeeper::work() {
    std::unique_lock quick_lock(quick_mutex_);
    std::vector<Received> received = std::exchange(received_, {});
    quick_lock.unlock();

    const std::lock_guard lock(mutex_);
    for (Received& each : received) {
        admit(std::move(each.message), each.clock_s);
        if (queue_.status().fault.empty()) flush();
    }
    if (!received.empty()) take_snapshot();
    return std::exchange(round_, {});
}

std::optional<Message> Watchkeeper::load(watch::Id id) {
    if (std::optional<Message> waiting = queue_.message(id)) return waiting;
    try {
        return store_.message(id);
    } catch (const std::runtime_error&) {
        return std::nullopt;  // The new message is then kept beside it, and the write will tell what is wrong.
    }
}

void Watchkeeper::admit(Message message, double clock_s) {
    const bool live = message.origin == Origin::live;
    const double clock_error_s = live ? live_.navigator().clock_error_s(clock_s) : 0;
    if (message.start_unix_s) *message.start_unix_s += clock_error_s;
    watch::Watch& watch = live ? live_ : practice_;
    watch::Admission admission = keyholder_.gate().admit(
        watch, {std::move(message), last_claimed_id_ + 1, clock_s + clock_error_s},
        [&](watch::Id id) { return load(id); }, clock_s);
    follow_keys();
    if (admission.change.body) ++last_claimed_id_;
    enqueue(std::move(admission.change));
    if (!live || !admission.news) return;
    const watch::Entry& entry = *watch.ledger().find(admission.id);
    if (entry.sounding())
        options_.log(fmt::format("ALARM: {} {}: {}", display_name(entry.system), entry.title, entry.summary));
    announce(entry);
}

void Watchkeeper::announce(const watch::Entry& entry) {
    std::optional<Message> message = load(entry.id);
    if (!message) return;
    report::Json json = stored_form(*message, entry.received_unix_s);
    json["store_id"] = entry.id;
    json["watch"] = watch::to_json(entry);
    round_.news.push_back({std::move(*message), std::move(json)});
}

void Watchkeeper::enqueue(watch::Change change) {
    for (const watch::Id id : queue_.add(std::move(change))) {
        practice_.forget(id);
        const watch::Entry* entry = live_.ledger().find(id);
        if (entry != nullptr && !entry->sounding()) live_.forget(id);
    }
}

void Watchkeeper::flush() {
    const std::string fault_before = queue_.status().fault;
    while (true) {
        try {
            queue_.flush(store_);
            break;
        } catch (const MessageStore::NumberTaken&) {
            last_claimed_id_ = std::max(last_claimed_id_, store_.last_id()) + 1;
            renumber(last_claimed_id_);
        }
    }
    if (const std::string& fault = queue_.status().fault; fault != fault_before) {
        options_.log(fault.empty() ? "The store takes messages again."
                                   : "Cannot store messages: " + fault + ". They wait in memory until it is mended.");
    }
}

void Watchkeeper::renumber(watch::Id id) {
    const watch::Id old_id = queue_.renumber(id);
    for (watch::Watch* watch : {&live_, &practice_}) {
        const watch::Entry* found = watch->ledger().find(old_id);
        if (found == nullptr) continue;
        watch::Entry entry = *found;
        entry.id = id;
        watch->forget(old_id);
        watch->restore(std::move(entry));
    }
    for (News& news : round_.news) {
        if (news.stored_form["store_id"] == old_id) news.stored_form["store_id"] = news.stored_form["watch"]["id"] = id;
    }
}

void Watchkeeper::reload_settings() {
    try {
        if (!settings_.reload()) return;
        apply_settings();
        settings_fault_.clear();
        options_.log("The settings have changed.");
    } catch (const std::exception& error) {
        if (std::exchange(settings_fault_, error.what()) != error.what()) {
            options_.log(fmt::format("The settings stay as they were: {}.", error.what()));
        }
    }
}

void Watchkeeper::tick(watch::Conditions conditions) {
    const std::lock_guard lock(mutex_);
    reload_settings();
    follow_keys();
    conditions.store_fault = queue_.status().fault;
    enqueue(live_.tick(conditions, options_.clock_s()));
    flush();
    take_snapshot();
    round_.changed = false;  // The caller publishes the status now in any case.
}

void Watchkeeper::acknowledge(const std::string& key) {
    const std::lock_guard lock(mutex_);
    std::optional<watch::Change> change = live_.acknowledge(key);
    // Two officers may press at once.
    if (!change && std::find(acknowledged_.begin(), acknowledged_.end(), key) == acknowledged_.end()) {
        throw std::invalid_argument("no alarm has that key");
    }
    if (change && !change->empty()) {
        acknowledged_.push_back(key);
        if (acknowledged_.size() > most_acknowledged_keys) acknowledged_.pop_front();
        enqueue(std::move(*change));
        flush();
    }
    take_snapshot();
}

void Watchkeeper::mark(watch::Id id, const std::function<void(watch::Marks&)>& edit) {
    const std::lock_guard lock(mutex_);
    watch::Watch& watch = practice_.ledger().find(id) != nullptr ? practice_ : live_;
    const watch::Entry* entry = watch.ledger().find(id);
    watch::Marks marks = entry != nullptr ? entry->marks : watch::Marks{};
    edit(marks);
    enqueue(watch.mark(id, marks));
    flush();
    take_snapshot();
}

void Watchkeeper::configure(const report::Json& patch) {
    const std::lock_guard lock(mutex_);
    settings_.change(patch);
    settings_fault_.clear();
    apply_settings();
    take_snapshot();
}

void Watchkeeper::send_again(watch::Id id) {
    const std::lock_guard lock(mutex_);
    const watch::Entry* entry = live_.ledger().find(id);
    if (entry == nullptr) throw std::invalid_argument(fmt::format("there is no live message {}", id));
    announce(*entry);
}

void Watchkeeper::take(const watch::Fix& fix) {
    const std::lock_guard lock(mutex_);
    live_.take(fix, options_.clock_s());
    practice_.take(fix, options_.clock_s());
}

report::Json Watchkeeper::interface_settings() {
    const std::lock_guard lock(mutex_);
    return settings_.interfaces();
}

void Watchkeeper::take_snapshot() {
    const WriteQueue::Status& queue = queue_.status();
    report::Json snapshot;
    snapshot["store"] = {{"id", store_.identity()},
                         {"last_id", std::max(last_id_at_start_, queue_.last_written_id())},
                         {"fault", queue.fault},
                         {"waiting", queue.waiting},
                         {"dropped", queue.dropped}};
    snapshot["usage"] = watch::usage_json(live_);
    snapshot["settings_fault"] = settings_fault_;
    snapshot["ship"] = watch::ship_json(live_, options_.clock_s());
    snapshot["alarms"] = report::Json::array();
    for (const watch::Alarm& alarm : live_.alarms()) snapshot["alarms"].push_back(watch::to_json(alarm));
    snapshot["acknowledged"] = acknowledged_;
    round_.changed = true;
    const std::lock_guard lock(quick_mutex_);
    snapshot_ = std::move(snapshot);
}

void Watchkeeper::add_fields(report::Json& status) const {
    const std::lock_guard lock(quick_mutex_);
    status.update(snapshot_);
}

}  // namespace navwatch::bridge
