#include "bridge/keys/sodium.hpp"

#include <sodium.h>

#include <stdexcept>

namespace navwatch::bridge {
namespace {

static_assert(trust::key_bytes == crypto_aead_xchacha20poly1305_ietf_KEYBYTES);
static_assert(trust::key_bytes == crypto_sign_SEEDBYTES);
static_assert(trust::nonce_bytes == crypto_aead_xchacha20poly1305_ietf_NPUBBYTES);
static_assert(trust::tag_bytes == crypto_aead_xchacha20poly1305_ietf_ABYTES);
static_assert(trust::signature_bytes == crypto_sign_BYTES);

class Sodium : public trust::Primitives {
public:
    Sodium() {
        if (sodium_init() < 0) throw std::runtime_error("libsodium cannot start");
    }

    [[nodiscard]] std::string hash(Bytes data, Bytes key) const override {
        std::string digest(crypto_generichash_BYTES, 0);
        crypto_generichash(out(digest), digest.size(), in(data), data.size(), in(key), key.size());
        return digest;
    }

    [[nodiscard]] std::string encrypt(Bytes plain, Bytes associated, Bytes nonce, Bytes key) const override {
        std::string cipher(plain.size() + trust::tag_bytes, 0);
        crypto_aead_xchacha20poly1305_ietf_encrypt(out(cipher), nullptr, in(plain), plain.size(), in(associated),
                                                   associated.size(), nullptr, in(nonce), in(key));
        return cipher;
    }

    [[nodiscard]] std::optional<std::string> decrypt(Bytes cipher, Bytes associated, Bytes nonce,
                                                     Bytes key) const override {
        std::string plain(cipher.size() - trust::tag_bytes, 0);
        if (crypto_aead_xchacha20poly1305_ietf_decrypt(out(plain), nullptr, nullptr, in(cipher), cipher.size(),
                                                       in(associated), associated.size(), in(nonce), in(key)) != 0) {
            return std::nullopt;
        }
        return plain;
    }

    [[nodiscard]] std::string public_key(Bytes seed) const override { return KeyPair(seed).public_key; }

    [[nodiscard]] std::string sign(Bytes data, Bytes seed) const override {
        std::string signature(trust::signature_bytes, 0);
        crypto_sign_detached(out(signature), nullptr, in(data), data.size(), in(KeyPair(seed).secret_key));
        return signature;
    }

    [[nodiscard]] bool verify(Bytes signature, Bytes data, Bytes public_key) const override {
        return crypto_sign_verify_detached(in(signature), in(data), data.size(), in(public_key)) == 0;
    }

private:
    struct KeyPair {
        explicit KeyPair(Bytes seed) { crypto_sign_seed_keypair(out(public_key), out(secret_key), in(seed)); }

        std::string public_key = std::string(crypto_sign_PUBLICKEYBYTES, 0);
        std::string secret_key = std::string(crypto_sign_SECRETKEYBYTES, 0);
    };

    static const unsigned char* in(Bytes bytes) { return reinterpret_cast<const unsigned char*>(bytes.data()); }
    static unsigned char* out(std::string& bytes) { return reinterpret_cast<unsigned char*>(bytes.data()); }
};

}  // namespace

const trust::Primitives& sodium() {
    static const Sodium primitives;
    return primitives;
}

std::string random_key_bytes() {
    sodium();
    std::string bytes(trust::key_bytes, 0);
    randombytes_buf(bytes.data(), bytes.size());
    return bytes;
}

}  // namespace navwatch::bridge
