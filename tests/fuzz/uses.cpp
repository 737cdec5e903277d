#include <map>

#include "core/nmea/dsc.hpp"
#include "core/nmea/navtex.hpp"
#include "core/report/file_name.hpp"
#include "core/report/read_message.hpp"
#include "core/watch/export.hpp"
#include "core/watch/search.hpp"
#include "core/watch/watch_json.hpp"
#include "tests/fuzz/targets.hpp"

namespace navwatch::fuzz {
namespace {

constexpr double some_unix_s = 1'797'724'800;

void check_sentences(const Message& message) {
    nmea::Lines lines;
    if (const auto* call = std::get_if<DscContent>(&message.content)) lines = nmea::dsc_sentences(*call);
    if (const auto nrx = nmea::to_nrx(message)) lines = nmea::nrx_sentences(*nrx, 0);
    for (const std::string& line : lines) {
        expect(line.size() <= nmea::longest_sentence, "a sentence fits in 82 characters");
        expect(line.find_first_of("\r\n") == line.size() - 2 && line.rfind('$') == 0,
               "received text stays in its sentence");
        expect(nmea::parse(line.substr(0, line.size() - 2)).has_value(), "a sentence can be read");
    }
}

Message through_store(const Message& message) {
    const auto* file = std::get_if<NavdatContent>(&message.content);
    return report::read_message(report::Json::parse(report::dump(report::to_json(message))),
                                file != nullptr ? file->data : std::vector<std::uint8_t>{});
}

}  // namespace

void put_to_use(const std::vector<Message>& messages) {
    if (messages.empty()) return;
    static watch::Watch watch;  // Its table of stations is slow to copy, and it is emptied below.
    watch.take({geo::Position{-15, 179.5}}, some_unix_s);
    std::map<watch::Id, Message> stored;
    std::vector<report::Json> records;
    watch::Id id = 0;
    while (!watch.ledger().entries().empty()) watch.forget(watch.ledger().entries().begin()->first);

    for (Message message : messages) {
        message.origin = Origin::live;
        expect(report::file_name(message).find_first_of("/\\ ") == std::string::npos, "a file's name is no path");
        check_sentences(message);
        watch::context_json(watch, message, some_unix_s);
        const auto load = [&](watch::Id wanted) { return std::optional(stored.at(wanted)); };
        const watch::Change change = watch.admit({message, ++id, some_unix_s}, load, some_unix_s).change;
        if (!change.body) continue;
        stored[id] = through_store(change.body->message);
        watch::search_text(stored[id], change.entries.back());
        report::Json record = report::to_json(stored[id]);
        record["words"] = report::words_json(stored[id]);
        record["watch"] = watch::to_json(change.entries.back());
        records.push_back(report::Json::parse(report::dump(record)));
    }
    for (const auto format : {watch::ExportFormat::csv, watch::ExportFormat::geojson, watch::ExportFormat::gpx}) {
        expect(watch::export_messages(records, format).find('\x1B') == std::string::npos, "an export holds no escape");
    }
}

}  // namespace navwatch::fuzz
