#include "core/trust/key.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <stdexcept>

#include "core/navdat/media_type.hpp"
#include "core/recording/text.hpp"
#include "core/report/json.hpp"

namespace navwatch::trust {
namespace {

constexpr std::string_view key_format = "navwatch-key";
constexpr int key_version = 1;
constexpr std::size_t most_name_bytes = 60;
constexpr std::array<std::string_view, 3> kind_names{"message", "signing", "authority"};

std::string identifier_of(const Primitives& primitives, const Key& key) {
    const std::string hash =
        key.kind == KeyKind::message
            ? primitives.hash("navwatch 1 identifier", key.bytes)
            : primitives.hash(key.kind == KeyKind::signing ? primitives.public_key(key.bytes) : key.bytes, "");
    return hash.substr(0, key_id_bytes);
}

void check_name(const std::string& name) {
    const std::vector<std::uint8_t> bytes(name.begin(), name.end());
    if (name.empty() || name.size() > most_name_bytes || navdat::printable_text(bytes) != name) {
        throw std::invalid_argument(fmt::format("a key's name must be one line of 1 to {} bytes", most_name_bytes));
    }
}

std::string text_field(const report::Json& json, const char* name) {
    const auto found = json.find(name);
    return found != json.end() && found->is_string() ? found->get<std::string>() : "";
}

std::string hex_field(const report::Json& json, const char* name, std::size_t size) {
    const std::string hex = text_field(json, name);
    if (hex.size() != 2 * size || hex.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos) {
        throw std::invalid_argument(fmt::format("its \"{}\" must be {} hex digits", name, 2 * size));
    }
    std::string bytes;
    for (std::size_t at = 0; at < hex.size(); at += 2) {
        unsigned byte = 0;
        std::from_chars(&hex[at], &hex[at] + 2, byte, 16);
        bytes += static_cast<char>(byte);
    }
    return bytes;
}

KeyKind kind_field(const report::Json& json) {
    for (std::size_t index = 0; index < kind_names.size(); ++index) {
        if (kind_names[index] == text_field(json, "kind")) return static_cast<KeyKind>(index);
    }
    throw std::invalid_argument("its \"kind\" must be message, signing or authority");
}

}  // namespace

std::string_view to_string(KeyKind kind) {
    return kind_names[static_cast<std::size_t>(kind)];
}

std::string Key::label() const {
    return fmt::format("{} ({})", name, to_hex(id));
}

Key make_key(const Primitives& primitives, KeyKind kind, std::string name, std::string bytes) {
    check_name(name);
    if (bytes.size() != key_bytes) throw std::invalid_argument(fmt::format("a key has {} bytes", key_bytes));
    Key key{.kind = kind, .name = std::move(name), .bytes = std::move(bytes)};
    key.id = identifier_of(primitives, key);
    return key;
}

Key public_half(const Primitives& primitives, const Key& signing) {
    require_kind(signing, KeyKind::signing);
    return make_key(primitives, KeyKind::authority, signing.name, primitives.public_key(signing.bytes));
}

Key parse_key(const Primitives& primitives, std::string_view file) {
    Key key = parse_installed_key(file);
    if (key.id != identifier_of(primitives, key)) {
        throw std::invalid_argument("it is damaged: the key does not match its identifier");
    }
    return key;
}

Key parse_installed_key(std::string_view file) {
    const std::string text = file.size() <= most_key_file_bytes ? recording::decode_text(file) : "";
    const report::Json json = report::Json::parse(text, nullptr, false);
    if (text_field(json, "format") != key_format) throw std::invalid_argument("it is not a Navwatch key");
    if (!json.contains("version") || json["version"] != key_version) {
        throw std::invalid_argument("it is a key of another version, which needs a newer Navwatch");
    }
    Key key{kind_field(json), text_field(json, "name"), hex_field(json, "id", key_id_bytes),
            hex_field(json, "key", key_bytes)};
    check_name(key.name);
    return key;
}

void require_kind(const Key& key, KeyKind kind) {
    constexpr std::array<std::string_view, 3> descriptions{"a message key", "a secret signing key",
                                                           "an authority's public key"};
    if (key.kind == kind) return;
    throw std::invalid_argument(fmt::format("{} is {}, and this needs {}", key.label(),
                                            descriptions[static_cast<std::size_t>(key.kind)],
                                            descriptions[static_cast<std::size_t>(kind)]));
}

std::string key_file(const Key& key) {
    const report::Json json{{"format", key_format}, {"version", key_version}, {"kind", to_string(key.kind)},
                            {"name", key.name},     {"id", to_hex(key.id)},   {"key", to_hex(key.bytes)}};
    return json.dump(2) + "\n";
}

std::string to_hex(std::string_view bytes) {
    std::string hex;
    for (const char byte : bytes) hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    return hex;
}

}  // namespace navwatch::trust
