#include "tools/cli/transmit_seal.hpp"

#include <stdexcept>

#include "bridge/keys/key_folder.hpp"
#include "bridge/keys/sodium.hpp"
#include "core/trust/seal.hpp"

namespace navwatch::cli {
namespace {

bool is_secret_key(std::string_view bytes) {
    try {
        return trust::parse_installed_key(bytes).is_secret();
    } catch (const std::invalid_argument&) {
        return false;
    }
}

void encrypt(shore::Programme::Order& order, const std::string& key_file) {
    shore::Content& content = order.content;
    if (content.bytes.empty()) order.fields.fail("encrypt", "there is nothing to send");
    try {
        content.bytes = seal(bridge::sodium(), bridge::read_key_file(key_file), content.bytes);
    } catch (const std::exception& error) {
        order.fields.fail("encrypt", error.what());
    }
    if (content.file_name.empty()) content.file_name = "encrypted";  // It is no longer text.
}

void locate_key(shore::Fields& fields, const std::filesystem::path& folder) {
    if (const auto key = fields.text("encrypt")) fields.set("encrypt", folder / *key);
}

}  // namespace

void seal_as_ordered(shore::Programme::Order& order, const shore::Service& service) {
    auto& [fields, content] = order;
    if (is_secret_key(content.bytes)) {
        throw shore::FieldError("file", content.file_name.empty() ? "the text" : content.file_name,
                                "a secret key must not go on the air");
    }
    if (const auto key_file = fields.text("encrypt")) {
        if (service.system != System::navdat) fields.fail("encrypt", "only NAVDAT messages can be encrypted");
        encrypt(order, *key_file);
    }
    // Profile jtt has neither subject, and receivers go by the mark.
    if (service.system != System::navdat || service.format.profile == NavdatProfile::jtt || fields.has("subject"))
        return;
    if (content.bytes.starts_with(trust::sealed_mark)) fields.set("subject", std::to_string(trust::sealed_subject));
    if (content.bytes.starts_with(trust::update_mark)) fields.set("subject", std::to_string(trust::update_subject));
}

void locate_keys(shore::Programme& programme, const std::filesystem::path& folder) {
    locate_key(programme.defaults, folder);
    for (shore::Programme::Order& order : programme.messages) locate_key(order.fields, folder);
}

}  // namespace navwatch::cli
