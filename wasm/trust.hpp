#pragma once

#include "core/trust/gate.hpp"
#include "wasm/values.hpp"

namespace navwatch::wasm {

/// libsodium from npm, once the page has loaded it. Until then each call throws std::runtime_error.
class ScriptPrimitives : public trust::Primitives {
public:
    void use(val library) { library_ = std::move(library); }

    [[nodiscard]] std::string hash(Bytes data, Bytes key) const override;
    [[nodiscard]] std::string encrypt(Bytes plain, Bytes associated, Bytes nonce, Bytes key) const override;
    [[nodiscard]] std::optional<std::string> decrypt(Bytes cipher, Bytes associated, Bytes nonce,
                                                     Bytes key) const override;
    [[nodiscard]] std::string public_key(Bytes seed) const override;
    [[nodiscard]] std::string sign(Bytes data, Bytes seed) const override;
    [[nodiscard]] bool verify(Bytes signature, Bytes data, Bytes public_key) const override;

private:
    template <typename... Arguments>
    val call(const char* name, Arguments... arguments) const;

    val library_ = val::undefined();
};

/// The page's keys and updates. web/core/trust.ts declares and documents it.
class BoundTrust {
public:
    explicit BoundTrust(const val& keep);
    BoundTrust(const BoundTrust&) = delete;

    [[nodiscard]] const trust::Gate& gate() const { return gate_; }
    [[nodiscard]] const trust::Holdings& holdings() const { return holdings_; }

    void use_primitives(const val& library) { primitives_.use(library); }
    [[nodiscard]] bool needs_primitives(const val& message) const;

    val install(const std::string& file);
    void remove(const std::string& id);
    [[nodiscard]] val list() const;

    [[nodiscard]] val files() const;
    val restore(const val& files);

private:
    ScriptPrimitives primitives_;
    trust::Holdings holdings_;
    trust::Gate gate_;
};

}  // namespace navwatch::wasm
