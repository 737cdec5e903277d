#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace navwatch::watch {

/// What a message's text says about how long it, and others, hold.
struct Validity {
    std::vector<std::string> names;    ///< What later messages may call it: "WZ 123/26", "EA39".
    std::vector<std::string> cancels;  ///< What it calls those that it cancels.
    std::optional<double> expires_unix_s;
};

/// A date without its month or year is taken as the one nearest `sent_unix_s`. A doubtful character gives nothing.
Validity read_validity(std::string_view text, const std::optional<std::string>& navtex_id, double sent_unix_s);

/// Whether one of a message's `cancels` means one of another's `names`. Only a message from the same station can be
/// meant by a bare number.
bool refers_to(std::string_view cancelled, std::string_view name, bool same_station);

}  // namespace navwatch::watch
