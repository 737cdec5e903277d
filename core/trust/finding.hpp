#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/message/message.hpp"
#include "core/trust/holdings.hpp"

namespace navwatch::trust {

/// What a receiver makes of an encrypted message or an update.
struct Finding {
    enum class Outcome {
        decrypted,
        newer,      ///< A good update, yet to be installed.
        installed,  ///< It is the update that is installed.
        not_newer,
        not_live,  ///< A good update, but simulated or replayed.
        unknown_key,
        altered,  ///< Its tag or its signature is wrong.
        incomplete,
        foreign,   ///< In a format that is not ours, or of a later version.
        unusable,  ///< Rightly signed, but no table that can be read; or the primitives have failed.
    };

    Outcome outcome = Outcome::foreign;
    std::string text;              ///< Whole sentences, for a person.
    std::string key_id;            ///< Empty if it names none.
    std::string plain;             ///< If it is decrypted.
    std::optional<Update> update;  ///< If it is newer.
};

std::string_view to_string(Finding::Outcome outcome);

/// `outcome`, `key_id` and `text`.
report::Json to_json(const Finding& finding);

/// Whether it is, or claims to be, an encrypted message or an update.
bool needs_examining(const Message& message);

// The primitives are used only if a key that the file names is held.
Finding examine_sealed(const Primitives& primitives, const Holdings& holdings, std::string_view file);
Finding examine_update(const Primitives& primitives, const Holdings& holdings, std::string_view file);

/// Decrypts the message in place if it can. Nothing if it needs no examining. Only a live update is ever `newer`.
std::optional<Finding> examine(const Primitives& primitives, const Holdings& holdings, Message& message);

/// Installs an update that was found to be newer, and says so in the finding.
void install(Finding& finding, Holdings& holdings);

/// What has been added to the holdings, and so is to be saved.
struct Installation {
    std::string text;
    std::optional<Key> key;
    std::optional<Update> update;
};

/// A key or an update that a person has handed in. Throws std::invalid_argument if it is refused.
Installation install_file(const Primitives& primitives, Holdings& holdings, std::string_view file);

}  // namespace navwatch::trust
