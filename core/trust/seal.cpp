#include "core/trust/seal.hpp"

namespace navwatch::trust {
namespace {

constexpr char seal_version = 1;
constexpr std::size_t seal_header_bytes = sealed_mark.size() + 1 + key_id_bytes;

std::string cipher_key(const Primitives& primitives, const Key& key) {
    return primitives.hash("navwatch 1 cipher", key.bytes);
}

}  // namespace

std::string seal(const Primitives& primitives, const Key& key, std::string_view plain) {
    require_kind(key, KeyKind::message);
    const std::string header = std::string(sealed_mark) + seal_version + key.id;
    // A keyed hash of the file, so that no two files share a nonce.
    const std::string nonce =
        primitives.hash(plain, primitives.hash("navwatch 1 nonce", key.bytes)).substr(0, nonce_bytes);
    return header + nonce + primitives.encrypt(plain, header, nonce, cipher_key(primitives, key));
}

std::optional<std::string> sealed_key_id(std::string_view sealed) {
    if (sealed.size() < seal_overhead_bytes || !sealed.starts_with(sealed_mark) ||
        sealed[sealed_mark.size()] != seal_version) {
        return std::nullopt;
    }
    return std::string(sealed.substr(sealed_mark.size() + 1, key_id_bytes));
}

std::optional<std::string> unseal(const Primitives& primitives, const Key& key, std::string_view sealed) {
    if (key.kind != KeyKind::message || sealed_key_id(sealed) != key.id) return std::nullopt;
    return primitives.decrypt(sealed.substr(seal_header_bytes + nonce_bytes), sealed.substr(0, seal_header_bytes),
                              sealed.substr(seal_header_bytes, nonce_bytes), cipher_key(primitives, key));
}

}  // namespace navwatch::trust
