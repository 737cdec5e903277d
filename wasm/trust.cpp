#include "wasm/trust.hpp"

#include <emscripten/bind.h>

#include <stdexcept>

namespace navwatch::wasm {
namespace {

/// A copy: a view would die when the module's memory grows.
val bytes_to_js(std::string_view bytes) {
    const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    return val(emscripten::typed_memory_view(bytes.size(), data)).call<val>("slice");
}

}  // namespace

template <typename... Arguments>
val ScriptPrimitives::call(const char* name, Arguments... arguments) const {
    if (library_.isUndefined()) throw std::runtime_error("libsodium has not loaded");
    return library_.call<val>(name, bytes_to_js(arguments)...);
}

std::string ScriptPrimitives::hash(Bytes data, Bytes key) const {
    return call("hash", data, key).as<std::string>();
}

std::string ScriptPrimitives::encrypt(Bytes plain, Bytes associated, Bytes nonce, Bytes key) const {
    return call("encrypt", plain, associated, nonce, key).as<std::string>();
}

std::optional<std::string> ScriptPrimitives::decrypt(Bytes cipher, Bytes associated, Bytes nonce, Bytes key) const {
    const val plain = call("decrypt", cipher, associated, nonce, key);
    return plain.isUndefined() ? std::nullopt : std::optional(plain.as<std::string>());
}

std::string ScriptPrimitives::public_key(Bytes seed) const {
    return call("publicKey", seed).as<std::string>();
}

std::string ScriptPrimitives::sign(Bytes data, Bytes seed) const {
    return call("sign", data, seed).as<std::string>();
}

bool ScriptPrimitives::verify(Bytes signature, Bytes data, Bytes public_key) const {
    return call("verify", signature, data, public_key).as<bool>();
}

BoundTrust::BoundTrust(const val& keep)
    : gate_(primitives_, holdings_, [keep](const trust::Update& /*update*/) {
          if (!keep().as<bool>()) throw std::runtime_error("the browser refused to keep it");
      }) {}

bool BoundTrust::needs_primitives(const val& message) const {
    if (holdings_.keys().empty()) return false;
    return or_failure([&] { return val(trust::needs_examining(message_from_js(message))); }).isTrue();
}

val BoundTrust::install(const std::string& file) {
    return or_failure([&] { return val(install_file(primitives_, holdings_, file).text); });
}

void BoundTrust::remove(const std::string& id) {
    for (const trust::Key& key : std::vector(holdings_.keys())) {
        if (trust::to_hex(key.id) == id) holdings_.remove_key(key.id);
    }
}

val BoundTrust::list() const {
    report::Json json = to_json(holdings_);
    json["subjects"] = report::Json::object();
    for (const auto& [code, name] : holdings_.subjects()) json["subjects"][std::to_string(code)] = name;
    return to_js(json);
}

val BoundTrust::files() const {
    val files = val::array();
    for (const trust::Key& key : holdings_.keys()) files.call<void>("push", bytes_to_js(key_file(key)));
    for (const trust::Update& update : holdings_.updates()) files.call<void>("push", bytes_to_js(update.file));
    return files;
}

val BoundTrust::restore(const val& files) {
    holdings_ = {};
    val outcome(true);
    for (const std::string& file : emscripten::vecFromJSArray<std::string>(files)) {
        const val restored = or_failure([&] {
            if (file.starts_with(trust::update_mark)) {
                holdings_.add(trust::parse_update(file));
            } else {
                holdings_.add(trust::parse_installed_key(file));
            }
            return val(true);
        });
        if (!restored.isTrue()) outcome = restored;
    }
    return outcome;
}

EMSCRIPTEN_BINDINGS(trust) {
    emscripten::class_<BoundTrust>("Trust")
        .constructor<val>()
        .function("usePrimitives", &BoundTrust::use_primitives)
        .function("needsPrimitives", &BoundTrust::needs_primitives)
        .function("install", &BoundTrust::install)
        .function("remove", &BoundTrust::remove)
        .function("list", &BoundTrust::list)
        .function("files", &BoundTrust::files)
        .function("restore", &BoundTrust::restore);
}

}  // namespace navwatch::wasm
