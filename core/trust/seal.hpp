#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/trust/key.hpp"

// An encrypted file: the mark, a version, the key's identifier, a nonce, the ciphertext and its tag.
namespace navwatch::trust {

inline constexpr int sealed_subject = 62;  ///< M.2058-1 Table 27.

/// The NUL keeps the file from being taken for text.
inline constexpr std::string_view sealed_mark{"NWE\0", 4};

/// How much longer a file is once it is sealed.
inline constexpr std::size_t seal_overhead_bytes = sealed_mark.size() + 1 + key_id_bytes + nonce_bytes + tag_bytes;

/// The same file and key always give the same bytes, which the transmitters of a single-frequency network need.
/// Throws std::invalid_argument unless it is a message key.
std::string seal(const Primitives& primitives, const Key& key, std::string_view plain);

/// Nothing if the file is too short, or of another version.
std::optional<std::string> sealed_key_id(std::string_view sealed);

/// Nothing if it was not sealed with this key, or has been changed since.
std::optional<std::string> unseal(const Primitives& primitives, const Key& key, std::string_view sealed);

}  // namespace navwatch::trust
