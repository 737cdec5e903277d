#include "core/stations/navarea.hpp"

namespace navwatch::stations {
namespace {

constexpr Navarea navarea_table[] = {
    {1, "United Kingdom", "North-east Atlantic, North Sea and Baltic"},
    {2, "France", "Eastern Atlantic, from Ushant to the Congo"},
    {3, "Spain", "Mediterranean and Black Sea"},
    {4, "United States", "Western North Atlantic and Caribbean"},
    {5, "Brazil", "Atlantic off Brazil"},
    {6, "Argentina", "South-west Atlantic"},
    {7, "South Africa", "Waters around southern Africa"},
    {8, "India", "Indian Ocean"},
    {9, "Pakistan", "Red Sea, Arabian Sea and the Gulf"},
    {10, "Australia", "Waters around Australia"},
    {11, "Japan", "East Asian seas and western North Pacific"},
    {12, "United States", "Eastern North Pacific"},
    {13, "Russia", "North-west Pacific"},
    {14, "New Zealand", "South Pacific"},
    {15, "Chile", "South-east Pacific"},
    {16, "Peru", "Pacific off Peru"},
    {17, "Canada", "Arctic, north of Alaska and western Canada"},
    {18, "Canada", "Arctic, eastern Canada and western Greenland"},
    {19, "Norway", "Arctic, from Greenland to Norway"},
    {20, "Russia", "Arctic, western Russia"},
    {21, "Russia", "Arctic, eastern Russia"},
};

}  // namespace

std::span<const Navarea> navareas() {
    return navarea_table;
}

std::optional<Navarea> find_navarea(int number) {
    if (number < 1 || number > static_cast<int>(navareas().size())) return std::nullopt;
    return navarea_table[number - 1];
}

std::string roman_numeral(int number) {
    constexpr std::string_view ones[] = {"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"};
    if (number < 1 || number > 39) return std::to_string(number);
    return std::string(static_cast<std::size_t>(number / 10), 'X').append(ones[number % 10]);
}

}  // namespace navwatch::stations
