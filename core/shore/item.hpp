#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>

#include "core/dsc/calls.hpp"
#include "core/shore/choices.hpp"
#include "core/shore/service.hpp"

namespace navwatch::shore {

inline constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

/// More than NAVDAT's longest file, so that a host need read no more of one.
inline constexpr std::size_t most_content_bytes = 16 << 20;

/// What a user hands in.
struct Content {
    std::string bytes;
    std::string file_name;  ///< Empty for a line of text.
};

/// A message, and when it is to be sent.
struct Item {
    std::string name;  ///< For the report.
    std::shared_ptr<const Content> content;
    NavdatPriority priority = NavdatPriority::routine;
    int subject = 0;            ///< For NAVTEX, a letter.
    std::optional<int> number;  ///< None: the multiplexer gives it the next.
    NavdatAddress to;
    char letter = 'Z';  ///< The NAVTEX station.
    dsc::Call call;

    std::int64_t not_before_unix_s = 0;
    std::int64_t expires_unix_s = never;
    std::int64_t repeats = 0;  ///< May be `never`: until it expires.
    std::int64_t every_s = 0;  ///< 0: in the next slot, or the next broadcast.
    RepeatAs repeat_as = RepeatAs::copy;

    std::int64_t copy = 1;  ///< Which broadcast under its number comes next.
};

/// Durations count from `start_unix_s`. Throws FieldError for a wrong field, or for content that cannot be sent.
Item read_item(const Service& service, Fields fields, Content content, std::int64_t start_unix_s);

/// Whether the message's times make sense only beside a calendar.
bool names_a_date(Fields fields);

/// "EA39" for NAVTEX, "02-017" for NAVDAT's subject and number; empty for DSC.
std::string identifier(System system, const Item& item);

}  // namespace navwatch::shore
