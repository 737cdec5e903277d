#pragma once

#include <filesystem>

#include "core/shore/programme.hpp"

namespace navwatch::cli {

/// Encrypts the message if its field `encrypt` names a key file, and gives an encrypted file or a signed update its
/// subject. `order` must hold its defaults already. Throws shore::FieldError, also for a secret key as the message.
void seal_as_ordered(shore::Programme::Order& order, const shore::Service& service);

/// Makes the key files that a programme names relative to its own folder.
void locate_keys(shore::Programme& programme, const std::filesystem::path& folder);

}  // namespace navwatch::cli
