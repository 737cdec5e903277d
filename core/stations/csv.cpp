#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

#include "core/geo/plain_text.hpp"
#include "core/recording/quantity.hpp"
#include "core/recording/text.hpp"
#include "core/stations/navarea.hpp"
#include "core/stations/sheet.hpp"
#include "core/stations/table.hpp"

namespace navwatch::stations {
namespace {

constexpr std::size_t most_csv_bytes = std::size_t{2} << 20;
constexpr std::size_t most_stations = 2000;
constexpr std::size_t most_name_bytes = 200;

enum class Column {
    system,
    frequency,
    code,
    name,
    country,
    navarea,
    latitude,
    longitude,
    position,
    range,
    slots,
    length
};

/// Headings are compared in lower case, and by their letters and digits alone.
constexpr std::pair<Column, std::string_view> headings[] = {
    {Column::system, " system service "},
    {Column::frequency, " frequency frequencykhz frequencyhz freq freqkhz khz broadcastfrequencykhz "},
    {Column::code, " code letter id b1 stationid stationletter identifier "},
    {Column::name, " name station stationname site "},
    {Column::country, " country "},
    {Column::navarea, " navarea area "},
    {Column::latitude, " latitude latitudedeg lat "},
    {Column::longitude, " longitude longitudedeg lon long lng "},
    {Column::position, " position "},
    {Column::range, " range rangenm broadcastrangenm "},
    {Column::slots, " slots slotsutc times timesutc schedule transmissiontimes transmissiontimesutc "},
    {Column::length, " slotlength slotlengthmin slotminutes durationmin "},
};

struct Header {
    Row row;
    std::map<Column, std::size_t> places;

    [[nodiscard]] bool has(Column column) const { return places.contains(column); }
};

Header read_header(const Row& row) {
    Header header{row};
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        std::string key = recording::to_lower(row.cells[i]);
        std::erase_if(key, [](char c) { return !recording::is_letter(c) && !recording::is_digit(c); });
        for (const auto& [column, names] : headings) {
            if (names.find(' ' + key + ' ') != std::string_view::npos) header.places.emplace(column, i);
        }
    }
    return header;
}

std::optional<double> number_in(std::string text) {
    std::replace(text.begin(), text.end(), ',', '.');
    return recording::parse_number(text);
}

/// "4209.5", "4209,5", "4,209.5", "4.209,5", "4 209,5", "518000", "518 kHz"
std::optional<double> frequency_in(std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\''; });
    const std::size_t first = text.find_first_of(".,");
    const std::size_t last = text.find_last_of(".,");
    if (first != last) {
        const char thousands = text[first];
        std::erase(text, thousands);
    }
    std::replace(text.begin(), text.end(), ',', '.');
    const auto bare = recording::parse_number(text);
    if (!bare) return recording::parse_hertz(text);
    return std::round(*bare < 100e3 ? *bare * 1e3 : *bare);
}

/// "0040", "00:40", "00:40:00", and "40" from a spreadsheet that took 0040 for a number.
std::optional<int> minute_in(std::string_view text) {
    if (text.size() > 6 && text.ends_with(":00")) text.remove_suffix(3);
    std::string digits(text);
    if (digits.size() > 3 && (digits[digits.size() - 3] == ':' || digits[digits.size() - 3] == '.'))
        digits.erase(digits.size() - 3, 1);
    if (digits.size() > 4 || digits.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
    const int clock = geo::whole_number(digits);
    return clock < 2400 && clock % 100 < 60 ? std::optional(clock / 100 * 60 + clock % 100) : std::nullopt;
}

class StationReader {
public:
    StationReader(const Header& header, const Row& row) : header_(header), row_(row) {}

    [[nodiscard]] Station read() const {
        const auto filled = [](const std::string& text) { return !text.empty(); };
        const auto named = static_cast<std::ptrdiff_t>(std::min(header_.row.cells.size(), row_.cells.size()));
        if (std::any_of(row_.cells.begin() + named, row_.cells.end(), filled)) {
            throw std::invalid_argument(fmt::format(
                "Line {} has more cells than there are headings: put a cell that holds commas in quotation marks.",
                row_.line));
        }
        Station station{
            .system = system(), .name = text(Column::name), .country = text(Column::country), .navarea = navarea()};
        if (station.name.empty()) refuse(Column::name, "a name");
        station.frequency_hz = frequency_hz(station.system);
        station.code = station.system == System::navtex ? letter() : navdat_code(station.navarea);
        if (station.system == System::navdat)
            station.navarea = geo::whole_number(station.code.substr(0, station.code.find('/')));
        station.position = position();
        station.range_nm = number(Column::range, 0, 10800, "a range in nautical miles").value_or(0);
        station.slots_min = slots_min(station);
        station.slot_length_min = static_cast<int>(number(Column::length, 1, 1440, "a number of minutes").value_or(10));
        return station;
    }

private:
    [[nodiscard]] std::string cell(Column column) const {
        return header_.has(column) && header_.places.at(column) < row_.cells.size()
                   ? row_.cells[header_.places.at(column)]
                   : "";
    }

    [[nodiscard]] std::string heading(Column column) const {
        return recording::quote(header_.row.cells[header_.places.at(column)]);
    }

    [[noreturn]] void refuse(Column column, std::string_view wanted) const {
        throw std::invalid_argument(fmt::format("Line {}, column {}: {} is not {}.", row_.line, heading(column),
                                                cell(column).empty() ? "an empty cell" : recording::quote(cell(column)),
                                                wanted));
    }

    [[nodiscard]] std::string text(Column column) const {
        if (cell(column).size() > most_name_bytes) refuse(column, "short enough");
        return cell(column);
    }

    [[nodiscard]] std::optional<double> number(Column column, double least, double most,
                                               std::string_view wanted) const {
        std::string figures = recording::to_lower(cell(column));
        if (figures.empty() || figures == "-") return std::nullopt;
        const std::string_view unit = column == Column::range ? "nm" : "min";
        if (figures.ends_with(unit)) figures = recording::trim(figures.substr(0, figures.size() - unit.size()));
        const std::size_t mark = figures.find_first_of(".,");
        if (mark != std::string::npos && mark + 4 == figures.size())
            refuse(column, "clear: write it without a thousands mark");
        const auto value = number_in(figures);
        if (!value || *value < least || *value > most) refuse(column, wanted);
        return value;
    }

    [[nodiscard]] System system() const {
        if (cell(Column::system).empty())
            return cell(Column::code).find('/') == std::string::npos ? System::navtex : System::navdat;
        const auto named = parse_system(recording::to_lower(cell(Column::system)));
        if (!named || named == System::dsc) refuse(Column::system, "navtex or navdat");
        return *named;
    }

    [[nodiscard]] double frequency_hz(System system) const {
        if (!header_.has(Column::frequency)) return system == System::navtex ? 518e3 : 500e3;
        const auto hz = frequency_in(cell(Column::frequency));
        if (!hz || *hz < 400e3 || *hz > 30e6) refuse(Column::frequency, "a frequency from 400 to 30000 kHz");
        return *hz;
    }

    [[nodiscard]] int navarea() const {
        const std::string name = geo::plain_text(cell(Column::navarea));
        for (int area = 1; area <= 31; ++area) {
            if (name == roman_numeral(area)) return area;
        }
        return static_cast<int>(number(Column::navarea, 0, 31, "a NAVAREA, such as 3 or III").value_or(0));
    }

    [[nodiscard]] std::string letter() const {
        std::string code = geo::plain_text(cell(Column::code));
        if (code.size() != 1 || !recording::is_letter(code.front())) refuse(Column::code, "one letter");
        return code;
    }

    /// "1/23", or "23" beside a NAVAREA: a spreadsheet would turn the first into a date.
    [[nodiscard]] std::string navdat_code(int area) const {
        const std::string code = cell(Column::code);
        const std::size_t slash = code.find('/');
        const auto in_area =
            slash == std::string::npos ? std::optional<double>(area) : number_in(code.substr(0, slash));
        const auto station = number_in(code.substr(slash + 1));
        const auto whole_to = [](const std::optional<double>& n, int most) {
            return n && *n >= 0 && *n <= most && *n == std::floor(*n);
        };
        if (!whole_to(in_area, 31) || !whole_to(station, 2047))
            refuse(Column::code, "a station's number, such as 23 or 1/23");
        return fmt::format("{:.0f}/{:.0f}", *in_area, *station);
    }

    [[nodiscard]] geo::Position position() const {
        const bool in_two = header_.has(Column::latitude) && header_.has(Column::longitude);
        for (const Column half : {Column::latitude, Column::longitude}) {
            if (in_two && cell(half).empty()) refuse(half, "an angle");
        }
        try {
            return geo::parse_position(in_two ? cell(Column::latitude) + "; " + cell(Column::longitude)
                                              : cell(Column::position));
        } catch (const std::invalid_argument& error) {
            const std::string columns =
                in_two ? fmt::format("columns {} and {}", heading(Column::latitude), heading(Column::longitude))
                       : "column " + heading(Column::position);
            throw std::invalid_argument(fmt::format("Line {}, {}: {}", row_.line, columns, error.what()));
        }
    }

    [[nodiscard]] std::vector<int> slots_min(const Station& station) const {
        const std::string times = recording::to_lower(cell(Column::slots));
        if (times.empty() && station.system == System::navtex) return navtex_slots_min(station.code.front());
        std::vector<int> slots;
        for (std::size_t at = 0; at < times.size() && times != "none";) {
            const std::size_t end = std::min(times.find_first_of(" ,;/|", at), times.size());
            const std::string time = times.substr(at, end - at);
            at = end + 1;
            if (time.empty() || time == "utc") continue;
            const auto minute = minute_in(time);
            if (!minute || slots.size() >= 144) refuse(Column::slots, "a list of times, such as 00:40 04:40");
            slots.push_back(*minute);
        }
        std::sort(slots.begin(), slots.end());
        slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
        return slots;
    }

    const Header& header_;
    const Row& row_;
};

/// The delimiter is the one that splits some line into the most headings. A title may stand above that line.
std::pair<char, Header> find_header(std::string_view text) {
    std::pair<char, Header> best;
    std::string first_lines(text.substr(0, 8192));
    std::erase(first_lines, '"');
    for (const char delimiter : {',', ';', '\t', '|'}) {
        for (const Row& row : read_sheet(first_lines, delimiter)) {
            Header header = read_header(row);
            if (header.places.size() > best.second.places.size()) best = {delimiter, std::move(header)};
        }
    }
    return best;
}

void require_columns(const Header& header) {
    const bool placed = header.has(Column::position) || (header.has(Column::latitude) && header.has(Column::longitude));
    const std::string_view missing = !header.has(Column::code)      ? "code"
                                     : !header.has(Column::name)    ? "name"
                                     : placed                       ? ""
                                     : header.has(Column::latitude) ? "longitude"
                                                                    : "latitude";
    if (missing.empty()) return;
    throw std::invalid_argument(fmt::format(
        "Line {}: there is no column \"{}\". A list of stations needs the headings code, name, latitude and longitude.",
        std::max(header.row.line, 1), missing));
}

std::string slots_cell(const std::vector<int>& slots_min) {
    std::string text;
    for (const int minute : slots_min)
        text += fmt::format("{}{:02}:{:02}", text.empty() ? "" : " ", minute / 60, minute % 60);
    return text.empty() ? "none" : text;
}

}  // namespace

std::vector<Station> parse_csv(std::string_view bytes) {
    if (bytes.size() > most_csv_bytes) throw std::invalid_argument("A list of stations may not be larger than 2 MB.");
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw std::invalid_argument("This is a workbook. Save its sheet as CSV, and import that.");
    }
    const std::string text = recording::decode_text(bytes);
    auto [delimiter, header] = find_header(text);
    require_columns(header);

    std::vector<Station> stations;
    for (const Row& row : read_sheet(text, delimiter)) {
        if (row.line == header.row.line) header = read_header(row);
        if (row.line <= header.row.line || row.cells == header.row.cells) continue;
        if (stations.empty()) require_columns(header);
        if (stations.size() == most_stations) {
            throw std::invalid_argument(
                fmt::format("Line {}: a list may hold at most {} stations.", row.line, most_stations));
        }
        stations.push_back(StationReader(header, row).read());
    }
    return stations;
}

std::string to_csv(const std::vector<Station>& stations) {
    std::string csv =
        "system,frequency_khz,code,name,country,navarea,latitude,longitude,range_nm,slots_utc,slot_length_min\r\n";
    for (const Station& station : stations) {
        const std::size_t slash = station.code.find('/');
        const bool beside_area = station.code.substr(0, slash) == std::to_string(station.navarea);
        csv += fmt::format("{},{:g},{},{},{},{},{:.6f},{:.6f},{:g},{},{}\r\n", to_string(station.system),
                           station.frequency_hz / 1e3, text_cell(station.code.substr(beside_area ? slash + 1 : 0)),
                           text_cell(station.name), text_cell(station.country), station.navarea,
                           station.position.latitude_deg, station.position.longitude_deg, station.range_nm,
                           slots_cell(station.slots_min), station.slot_length_min);
    }
    return csv;
}

}  // namespace navwatch::stations
