#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/stations/table.hpp"
#include "core/trust/key.hpp"
#include "core/trust/subjects.hpp"

// A signed update: the mark, a version, the key's identifier, the table's code, a serial number, the table as CSV, and
// a signature of all that.
namespace navwatch::trust {

inline constexpr int update_subject = 63;  ///< M.2058-1 Table 27.
inline constexpr std::string_view update_mark{"NWU\0", 4};
inline constexpr std::size_t most_update_bytes = 1 << 20;
inline constexpr std::uint64_t last_serial = (std::uint64_t{1} << 53) - 1;  ///< JSON's readers keep these exact.

/// By their codes in the file. There is none for software.
enum class Table { stations = 1, subjects = 2 };

std::string_view to_string(Table table);

struct Update {
    std::string key_id;
    Table table = Table::stations;
    std::uint64_t serial = 0;
    std::vector<stations::Station> stations;
    Subjects subjects;
    std::string file;  ///< As it was signed.

    [[nodiscard]] std::size_t rows() const { return stations.size() + subjects.size(); }
};

/// Throws std::invalid_argument for a key that cannot sign, or a table that receivers could not read.
std::string sign_update(const Primitives& primitives, const Key& key, Table table, std::uint64_t serial,
                        std::string_view csv);

/// Nothing if the file is too short or too long, or of another version.
std::optional<std::string> update_key_id(std::string_view file);

bool is_signed_by(const Primitives& primitives, const Key& authority, std::string_view file);

/// Does not look at the signature. Throws std::invalid_argument if the content cannot be used.
Update parse_update(std::string_view file);

}  // namespace navwatch::trust
