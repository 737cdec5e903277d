#include "core/trust/update.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace navwatch::trust {
namespace {

constexpr char update_version = 1;
constexpr std::size_t serial_bytes = 8;
constexpr std::size_t table_offset = update_mark.size() + 1 + key_id_bytes;
constexpr std::size_t csv_offset = table_offset + 1 + serial_bytes;

/// Whatever spreadsheet saved it, receivers get one plain form.
std::string plain_csv(Table table, std::string_view csv) {
    return table == Table::stations ? stations::to_csv(stations::parse_csv(csv)) : to_csv(parse_subjects(csv));
}

}  // namespace

std::string_view to_string(Table table) {
    return table == Table::stations ? "stations" : "subjects";
}

std::string sign_update(const Primitives& primitives, const Key& key, Table table, std::uint64_t serial,
                        std::string_view csv) {
    require_kind(key, KeyKind::signing);
    std::string file = std::string(update_mark) + update_version + key.id + static_cast<char>(table);
    for (std::size_t byte = serial_bytes; byte-- > 0;) file += static_cast<char>(serial >> (8 * byte));
    file += plain_csv(table, csv);
    file += primitives.sign(file, key.bytes);
    if (file.size() > most_update_bytes) throw std::invalid_argument("an update may be at most 1 MiB");
    return parse_update(file).file;
}

std::optional<std::string> update_key_id(std::string_view file) {
    if (file.size() < csv_offset + signature_bytes || file.size() > most_update_bytes ||
        !file.starts_with(update_mark) || file[update_mark.size()] != update_version) {
        return std::nullopt;
    }
    return std::string(file.substr(update_mark.size() + 1, key_id_bytes));
}

bool is_signed_by(const Primitives& primitives, const Key& authority, std::string_view file) {
    if (authority.kind != KeyKind::authority || update_key_id(file) != authority.id) return false;
    const std::size_t signed_bytes = file.size() - signature_bytes;
    return primitives.verify(file.substr(signed_bytes), file.substr(0, signed_bytes), authority.bytes);
}

Update parse_update(std::string_view file) {
    const std::optional<std::string> key_id = update_key_id(file);
    if (!key_id) throw std::invalid_argument("it is not a Navwatch update");
    Update update{.key_id = *key_id, .table = static_cast<Table>(file[table_offset]), .file = std::string(file)};
    for (const char byte : file.substr(table_offset + 1, serial_bytes)) {
        update.serial = update.serial << 8 | static_cast<unsigned char>(byte);
    }
    if (update.serial > last_serial)
        throw std::invalid_argument(fmt::format("its serial number is above {}", last_serial));

    const std::string_view csv = file.substr(csv_offset, file.size() - csv_offset - signature_bytes);
    if (update.table == Table::stations) {
        update.stations = stations::parse_csv(csv);
    } else if (update.table == Table::subjects) {
        update.subjects = parse_subjects(csv);
    } else {
        throw std::invalid_argument("it holds neither stations nor subjects, and received software is never run");
    }
    return update;
}

}  // namespace navwatch::trust
