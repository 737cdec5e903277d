#include "core/trust/finding.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

#include "core/navdat/media_type.hpp"
#include "core/trust/seal.hpp"

namespace navwatch::trust {
namespace {

using Outcome = Finding::Outcome;

std::string_view bytes_of(const NavdatContent& file) {
    return {reinterpret_cast<const char*>(file.data.data()), file.data.size()};
}

/// Profile jtt has no such subjects, so the marks come first.
std::optional<int> claimed_subject(const Message& message) {
    const auto* file = std::get_if<NavdatContent>(&message.content);
    if (file == nullptr) return std::nullopt;
    if (bytes_of(*file).starts_with(sealed_mark)) return sealed_subject;
    if (bytes_of(*file).starts_with(update_mark)) return update_subject;
    const int subject = file->head ? file->head->subject : 0;
    return subject == sealed_subject || subject == update_subject ? std::optional(subject) : std::nullopt;
}

std::string describe(const Update& update, const Holdings& holdings) {
    return fmt::format("Update {} of the table of {}, signed by {}", update.serial, to_string(update.table),
                       holdings.find_key(KeyKind::authority, update.key_id)->label());
}

Finding as_installed(const Update& update, const Holdings& holdings) {
    return {Outcome::installed, describe(update, holdings) + ", is installed.", update.key_id};
}

Finding judge_serial(const Update& update, const Holdings& holdings) {
    const Update* held = holdings.find_update(update.key_id, update.table);
    if (held != nullptr && held->file == update.file) return as_installed(update, holdings);
    const std::string what = describe(update, holdings);
    if (held != nullptr && held->serial >= update.serial) {
        return {Outcome::not_newer,
                fmt::format("{}, is refused: it is not newer than update {}, which is installed.", what, held->serial),
                update.key_id};
    }
    return {
        .outcome = Outcome::newer, .text = what + ", is not installed yet.", .key_id = update.key_id, .update = update};
}

Finding unless_replayed(Finding finding, Origin origin, const Holdings& holdings) {
    if (!finding.update || origin == Origin::live) return finding;
    return {Outcome::not_live,
            describe(*finding.update, holdings) + ", is not installed, because it was not received live.",
            finding.key_id};
}

void put_in_place(const std::string& plain, NavdatContent& file) {
    file.data.assign(plain.begin(), plain.end());
    file.media_type = navdat::media_type(file.data);
    if (file.head) file.head->bytes = plain.size();
}

}  // namespace

std::string_view to_string(Outcome outcome) {
    constexpr std::array<std::string_view, 10> names{"decrypted",   "newer",   "installed",  "not_newer", "not_live",
                                                     "unknown_key", "altered", "incomplete", "foreign",   "unusable"};
    return names[static_cast<std::size_t>(outcome)];
}

report::Json to_json(const Finding& finding) {
    return {{"outcome", to_string(finding.outcome)},
            {"key_id", finding.key_id.empty() ? report::Json() : report::Json(to_hex(finding.key_id))},
            {"text", finding.text}};
}

bool needs_examining(const Message& message) {
    return claimed_subject(message).has_value();
}

Finding examine_sealed(const Primitives& primitives, const Holdings& holdings, std::string_view file) {
    const std::optional<std::string> id = sealed_key_id(file);
    if (!id)
        return {Outcome::foreign,
                "Not decrypted: it is not in a format that this Navwatch knows, and is left as it came."};
    const Key* key = holdings.find_key(KeyKind::message, *id);
    if (key == nullptr) {
        return {Outcome::unknown_key, fmt::format("Cannot be decrypted: its key, {}, is not installed.", to_hex(*id)),
                *id};
    }
    std::optional<std::string> plain = unseal(primitives, *key, file);
    if (!plain) {
        return {Outcome::altered,
                fmt::format("Cannot be decrypted: it names the key {}, but is damaged or forged.", key->label()), *id};
    }
    return {Outcome::decrypted, fmt::format("Decrypted with the key {}.", key->label()), *id, std::move(*plain)};
}

Finding examine_update(const Primitives& primitives, const Holdings& holdings, std::string_view file) {
    const std::optional<std::string> id = update_key_id(file);
    if (!id) {
        return {Outcome::foreign,
                "The update is refused: it is not a signed table that this Navwatch knows. Received software is never "
                "run."};
    }
    const Key* key = holdings.find_key(KeyKind::authority, *id);
    if (key == nullptr) {
        return {Outcome::unknown_key,
                fmt::format("The update is refused: it has no trusted signature. Its key, {}, is not installed.",
                            to_hex(*id)),
                *id};
    }
    if (!is_signed_by(primitives, *key, file)) {
        return {Outcome::altered,
                fmt::format("The update is refused: it names the key {}, but is damaged or forged.", key->label()),
                *id};
    }
    try {
        return judge_serial(parse_update(file), holdings);
    } catch (const std::invalid_argument& error) {
        return {Outcome::unusable, fmt::format("The update from {} is refused: {}.", key->label(), error.what()), *id};
    }
}

std::optional<Finding> examine(const Primitives& primitives, const Holdings& holdings, Message& message) {
    const std::optional<int> subject = claimed_subject(message);
    if (!subject) return std::nullopt;
    auto& file = std::get<NavdatContent>(message.content);
    if (!message.complete) {
        return Finding{Outcome::incomplete, subject == sealed_subject
                                                ? "Cannot be decrypted until all of it has been received."
                                                : "The update cannot be checked until all of it has been received."};
    }
    try {
        if (subject == update_subject)
            return unless_replayed(examine_update(primitives, holdings, bytes_of(file)), message.origin, holdings);
        Finding finding = examine_sealed(primitives, holdings, bytes_of(file));
        if (finding.outcome == Outcome::decrypted) put_in_place(finding.plain, file);
        return finding;
    } catch (const std::runtime_error& error) {
        return Finding{Outcome::unusable, fmt::format("It cannot be checked: {}.", error.what())};
    }
}

void install(Finding& finding, Holdings& holdings) {
    Update update = std::move(finding.update).value();
    finding = as_installed(update, holdings);
    holdings.add(std::move(update));
}

Installation install_file(const Primitives& primitives, Holdings& holdings, std::string_view file) {
    if (!file.starts_with(update_mark)) {
        const Key key = parse_key(primitives, file);
        holdings.add(key);
        return {.text = fmt::format("The {} key {} is installed.", to_string(key.kind), key.label()), .key = key};
    }
    Finding finding = examine_update(primitives, holdings, file);
    const std::optional<Update> update = finding.update;
    if (update) install(finding, holdings);
    if (finding.outcome != Outcome::installed) throw std::invalid_argument(finding.text);
    return {.text = finding.text, .update = update};
}

}  // namespace navwatch::trust
