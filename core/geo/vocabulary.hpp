#pragma once

#include <optional>
#include <string>
#include <string_view>

/// The words that warnings put around their positions: in English, and in the languages of some national services.
namespace navwatch::geo {

enum class Sense {
    none,
    boundary,     ///< BOUNDED: what follows are corners.
    area,         ///< ZONE
    areas,        ///< AREAS: it holds for every list that follows.
    track,        ///< TRACKLINE: a line, whatever came before.
    line,         ///< LINE, FRONT
    laid,         ///< CABLE, JOINING: a line, unless the sentence speaks of an area.
    object,       ///< BUOYS, VICINITY: separate places.
    moved,        ///< RELOCATED: from one place to another, with nothing between.
    coast,        ///< A side of an area that no figures give.
    onward,       ///< THENCE: the boundary goes on.
    centre,       ///< CENTRED
    radius,       ///< RADIUS
    within,       ///< WITHIN
    of,           ///< OF, AROUND: between a distance and its position.
    at,           ///< AT, IN
    conjunction,  ///< AND
    to,           ///< TO
    position,     ///< PSN, LAT: says nothing but that figures follow.
};

Sense sense_of(std::string_view word);

std::optional<double> number_named(std::string_view word);  ///< "FIVE"
std::optional<double> unit_nm(std::string_view word);       ///< "METRES"; not "M", which is miles to some.

/// "54 DEG 10 MIN" as "54^ 10'".
std::string with_unit_signs(std::string_view plain);

/// China's stations send each character as four digits. The few that shape a place are put into English.
std::string with_telegraph_code_read(std::string plain);

}  // namespace navwatch::geo
