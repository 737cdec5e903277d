#include "core/stations/json.hpp"

namespace navwatch::stations {

report::Json to_json(const Station& station) {
    return {{"system", to_string(station.system)},
            {"frequency_hz", station.frequency_hz},
            {"code", station.code},
            {"name", station.name},
            {"country", station.country},
            {"navarea", station.navarea},
            {"latitude_deg", report::rounded(station.position.latitude_deg, 6)},
            {"longitude_deg", report::rounded(station.position.longitude_deg, 6)},
            {"range_nm", station.range_nm},
            {"slots_min", station.slots_min},
            {"slot_length_min", station.slot_length_min}};
}

report::Json to_json(const Slot& slot) {
    report::Json course;
    if (slot.course) {
        course = {{"range_nm", report::rounded(slot.course->range_nm, 1)},
                  {"bearing_deg", report::rounded(slot.course->bearing_deg, 1)}};
    }
    return {{"station", to_json(slot.station)},
            {"start_unix_s", slot.start_unix_s},
            {"end_unix_s", slot.end_unix_s},
            {"course", course},
            {"in_range", slot.in_range}};
}

report::Json to_json(const Navarea& navarea) {
    return {{"number", navarea.number},
            {"name", roman_numeral(navarea.number)},
            {"coordinator", navarea.coordinator},
            {"waters", navarea.waters}};
}

}  // namespace navwatch::stations
