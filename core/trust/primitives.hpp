#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

/// Encrypted messages (NAVDAT's subject 62) and signed updates (63). The standards give no format: these are ours.
/// Bytes are held in strings throughout.
namespace navwatch::trust {

inline constexpr std::size_t key_bytes = 32;
inline constexpr std::size_t nonce_bytes = 24;
inline constexpr std::size_t tag_bytes = 16;
inline constexpr std::size_t signature_bytes = 64;

/// What is used of libsodium, which the program links and the page loads from npm. Callers keep to the sizes above.
class Primitives {
public:
    using Bytes = std::string_view;

    virtual ~Primitives() = default;

    /// BLAKE2b, 32 bytes. The key may be empty.
    [[nodiscard]] virtual std::string hash(Bytes data, Bytes key) const = 0;

    /// XChaCha20-Poly1305, with the tag at the end.
    [[nodiscard]] virtual std::string encrypt(Bytes plain, Bytes associated, Bytes nonce, Bytes key) const = 0;
    [[nodiscard]] virtual std::optional<std::string> decrypt(Bytes cipher, Bytes associated, Bytes nonce,
                                                             Bytes key) const = 0;

    /// Ed25519.
    [[nodiscard]] virtual std::string public_key(Bytes seed) const = 0;
    [[nodiscard]] virtual std::string sign(Bytes data, Bytes seed) const = 0;
    [[nodiscard]] virtual bool verify(Bytes signature, Bytes data, Bytes public_key) const = 0;
};

}  // namespace navwatch::trust
