#include "core/trust/gate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "core/trust/seal.hpp"
#include "core/watch/repair.hpp"

namespace navwatch::trust {
namespace {

/// The two forms of an encrypted message. To the watch they are different messages, because their lengths differ.
enum class Form { sealed, opened };

/// The message as its head would read in the other form, with no content. Nothing if it has no such form.
std::optional<Message> outline_as(Form form, const Message& message) {
    const auto* file = std::get_if<NavdatContent>(&message.content);
    if (file == nullptr || !file->head || (form == Form::opened && file->head->bytes < seal_overhead_bytes))
        return std::nullopt;
    NavdatHead head = *file->head;
    head.bytes = form == Form::sealed ? head.bytes + seal_overhead_bytes : head.bytes - seal_overhead_bytes;
    Message outline = message;
    outline.content = NavdatContent{.head = head, .broadcast = file->broadcast};
    return outline;
}

bool tells_of_decryption(std::string_view note) {
    return note.starts_with("Decrypted");
}

struct Stored {
    watch::Id id = 0;
    Message message;
};

/// The stored messages with the same head and sender, and no byte that differs.
std::vector<Stored> stored_copies(const watch::Watch& watch, const std::optional<Message>& message, double unix_s,
                                  const watch::Watch::Loader& load) {
    std::vector<Stored> copies;
    if (!message) return copies;
    for (const watch::Id id : watch.candidates(*message, unix_s)) {
        std::optional<Message> stored = load(id);
        if (stored && watch::are_of_one_file(std::get<NavdatContent>(message->content),
                                             std::get<NavdatContent>(stored->content))) {
            copies.push_back({id, std::move(*stored)});
        }
    }
    return copies;
}

/// The watch would join the parts too, but only after the gate, and then nobody would open the whole.
void complete_from_store(const watch::Watch& watch, watch::Arrival& arrival, const watch::Watch::Loader& load) {
    if (arrival.message.complete) return;
    Message joined = arrival.message;
    for (const Stored& part : stored_copies(watch, joined, arrival.received_unix_s, load)) {
        if (std::optional<Message> mended = watch::repaired(joined, part.message)) joined = std::move(*mended);
    }
    if (joined.complete) arrival.message = std::move(joined);
}

/// A copy that cannot be opened is only a repeat, if the message is stored opened.
void count_as_opened(const watch::Watch& watch, watch::Arrival& arrival, const watch::Watch::Loader& load) {
    for (Stored& opened :
         stored_copies(watch, outline_as(Form::opened, arrival.message), arrival.received_unix_s, load)) {
        if (!opened.message.complete || !tells_of_decryption(watch.ledger().find(opened.id)->note)) continue;
        arrival.message.content = std::move(opened.message.content);
        arrival.message.complete = true;
        return;
    }
}

void remove_unless_locked(const std::vector<Stored>& copies, watch::Watch& watch, watch::Change& change) {
    for (const Stored& copy : copies) {
        const watch::Entry* entry = watch.ledger().find(copy.id);
        if (entry == nullptr || entry->marks.locked) continue;
        watch.forget(copy.id);
        std::erase_if(change.entries, [&](const watch::Entry& written) { return written.id == copy.id; });
        change.removed.push_back(copy.id);
    }
}

template <typename Edit>
void edit_entry(watch::Watch& watch, watch::Admission& admission, Edit edit) {
    for (watch::Entry& entry : admission.change.entries) {
        if (entry.id != admission.id) continue;
        edit(entry);
        watch.restore(entry);
    }
}

}  // namespace

std::vector<watch::Id> Gate::candidates(const watch::Watch& watch, const Message& message, double received_unix_s) {
    std::vector<watch::Id> ids = watch.candidates(message, received_unix_s);
    for (const Form form : {Form::sealed, Form::opened}) {
        const std::optional<Message> outline = outline_as(form, message);
        if (!outline) continue;
        for (const watch::Id id : watch.candidates(*outline, received_unix_s)) ids.push_back(id);
    }
    return ids;
}

watch::Admission Gate::admit(watch::Watch& watch, watch::Arrival arrival, const watch::Watch::Loader& load,
                             double clock_s, std::string_view peer_note) const {
    if (needs_examining(arrival.message)) complete_from_store(watch, arrival, load);
    std::optional<Finding> finding = examine(primitives_, holdings_, arrival.message);
    if (tells_of_decryption(peer_note) && (!finding || finding->outcome == Finding::Outcome::foreign)) {
        finding = {Finding::Outcome::decrypted, "Decrypted by the bridge."};
    }
    const auto is = [&](Finding::Outcome outcome) { return finding && finding->outcome == outcome; };

    const bool updates = is(Finding::Outcome::newer);
    if (updates) install_and_keep(*finding);
    if (is(Finding::Outcome::incomplete) || is(Finding::Outcome::unknown_key)) count_as_opened(watch, arrival, load);
    const std::vector<Stored> superseded =
        is(Finding::Outcome::decrypted)
            ? stored_copies(watch, outline_as(Form::sealed, arrival.message), arrival.received_unix_s, load)
            : std::vector<Stored>{};
    const std::optional<std::string> title = holdings_.title(arrival.message);

    watch::Admission admission = watch.admit(std::move(arrival), load, clock_s);
    remove_unless_locked(superseded, watch, admission.change);
    edit_entry(watch, admission, [&](watch::Entry& entry) {
        const bool is_new = admission.change.body.has_value();
        if (is_new && title) entry.title = *title;
        if (is_new && finding) entry.note = finding->text + (entry.note.empty() ? "" : " " + entry.note);
        if (!is_new && updates) entry.note = finding->text;  // Its key has been installed since it first came.
    });
    return admission;
}

void Gate::install_and_keep(Finding& finding) const {
    const Update update = *finding.update;
    install(finding, holdings_);
    try {
        keep_(update);
    } catch (const std::runtime_error& error) {
        finding.text += fmt::format(" It will be lost at a restart: {}.", error.what());
    }
}

}  // namespace navwatch::trust
