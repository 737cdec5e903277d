#pragma once

#include <string>
#include <string_view>

#include "core/trust/primitives.hpp"

namespace navwatch::trust {

inline constexpr std::size_t key_id_bytes = 8;
inline constexpr std::size_t most_key_file_bytes = 4096;

enum class KeyKind {
    message,    ///< A secret that the sender and all the recipients share.
    signing,    ///< An authority's secret, which stays ashore.
    authority,  ///< Its public half, which receivers trust.
};

std::string_view to_string(KeyKind kind);

struct Key {
    KeyKind kind = KeyKind::message;
    std::string name;  ///< For people: one printable line.
    std::string id;    ///< How it is named on the air. A signing key has the same as its public half.
    std::string bytes;

    [[nodiscard]] bool is_secret() const { return kind != KeyKind::authority; }
    [[nodiscard]] std::string label() const;  ///< "fleet (3fa9…)", with the whole identifier.
};

// These throw std::invalid_argument with a sentence that says what is wrong.

/// `bytes` are random.
Key make_key(const Primitives& primitives, KeyKind kind, std::string name, std::string bytes);
Key public_half(const Primitives& primitives, const Key& signing);

/// Reads a key file, also as an editor has saved it.
Key parse_key(const Primitives& primitives, std::string_view file);

/// The same for a file that was checked when it was installed, and so without the primitives.
Key parse_installed_key(std::string_view file);

void require_kind(const Key& key, KeyKind kind);

std::string key_file(const Key& key);
std::string to_hex(std::string_view bytes);

}  // namespace navwatch::trust
