#include "core/message/dsc.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace navwatch {
namespace {

using SymbolSpan = std::span<const int>;

constexpr int first_command = 100;   // § 1.5.1: a symbol below this is two digits.
constexpr int position_marker = 55;  // § 8.3.2.3
constexpr int odd_number = 105;      // § 8.3.3
constexpr int even_number = 106;

/// Hands out a call's symbols field by field. Beyond the end, they are lost.
class FieldReader {
public:
    explicit FieldReader(SymbolSpan symbols) : rest_(symbols) {}

    [[nodiscard]] SymbolSpan rest() const { return rest_; }
    [[nodiscard]] int peek() const { return rest_.empty() ? dsc_lost : rest_.front(); }
    void skip(std::size_t count) { rest_ = rest_.subspan(std::min(count, rest_.size())); }

    template <typename Command>
    std::optional<Command> command() {
        const int symbol = peek();
        skip(1);
        if (symbol < first_command) return std::nullopt;
        return static_cast<Command>(symbol);
    }

    /// Two from each of `count` symbols (Table A1-2).
    std::optional<std::string> digits(std::size_t count) {
        std::string text;
        for (std::size_t i = 0; i < count; ++i, skip(1)) {
            if (peek() >= 0 && peek() < first_command) text += fmt::format("{:02}", peek());
        }
        if (text.size() != 2 * count) return std::nullopt;
        return text;
    }

private:
    SymbolSpan rest_;
};

int number_in(const std::string& digits, std::size_t from, std::size_t count) {
    return std::stoi(digits.substr(from, count));
}

/// The tenth digit tells a ship's radios apart (§ 5.2), and is no part of the identity.
std::optional<std::string> read_mmsi(FieldReader& fields) {
    const auto digits = fields.digits(5);
    if (!digits) return std::nullopt;
    return digits->substr(0, 9);
}

int north_sign(char quadrant) {
    return quadrant >= '2' ? -1 : 1;
}

int east_sign(char quadrant) {
    return quadrant == '1' || quadrant == '3' ? -1 : 1;
}

std::optional<DscArea> read_area(FieldReader& fields) {
    const auto digits = fields.digits(5);
    if (!digits) return std::nullopt;
    const char quadrant = digits->front();
    const int latitude = number_in(*digits, 1, 2);
    const int longitude = number_in(*digits, 3, 3);
    if (quadrant > '3' || latitude > 90 || longitude > 180) return std::nullopt;
    return DscArea{.north_deg = north_sign(quadrant) * latitude,
                   .west_deg = east_sign(quadrant) * longitude,
                   .height_deg = number_in(*digits, 6, 2),
                   .width_deg = number_in(*digits, 8, 2)};
}

/// § 8.1.2. On the equator and the prime meridian the zero keeps the quadrant's sign, which an expansion needs.
std::optional<DscPosition> read_position(FieldReader& fields) {
    const auto digits = fields.digits(5);
    if (!digits) return std::nullopt;
    const char quadrant = digits->front();
    const int latitude_minutes = number_in(*digits, 3, 2);
    const int longitude_minutes = number_in(*digits, 8, 2);
    const double latitude = number_in(*digits, 1, 2) + latitude_minutes / 60.0;
    const double longitude = number_in(*digits, 5, 3) + longitude_minutes / 60.0;
    if (quadrant > '3' || latitude_minutes > 59 || longitude_minutes > 59 || latitude > 90 || longitude > 180) {
        return std::nullopt;
    }
    return DscPosition{north_sign(quadrant) * latitude, east_sign(quadrant) * longitude};
}

std::optional<DscTime> read_time(FieldReader& fields) {
    const auto digits = fields.digits(2);
    if (!digits) return std::nullopt;
    const DscTime time{number_in(*digits, 0, 2), number_in(*digits, 2, 2)};
    if (time.hour > 23 || time.minute > 59) return std::nullopt;
    return time;
}

/// Table A1-5: the first digit tells the unit.
std::optional<DscChannel> read_channel(FieldReader& fields) {
    const auto digits = fields.digits(fields.peek() / 10 == 4 ? 4 : 3);
    if (!digits) return std::nullopt;
    const int rest = number_in(*digits, 1, digits->size() - 1);
    const char first = digits->front();
    if (first <= '2') return DscChannel{DscChannel::Unit::hz, 100 * std::stoi(*digits)};
    if (first == '3') return DscChannel{DscChannel::Unit::hf_channel, rest};
    if (first == '4') return DscChannel{DscChannel::Unit::hz, 10 * rest};
    if (first == '9' && rest < 3000) return DscChannel{DscChannel::Unit::vhf_channel, rest};
    return std::nullopt;
}

std::optional<int> read_duration_s(FieldReader& fields) {
    const auto digits = fields.digits(3);
    if (!digits) return std::nullopt;
    return 3600 * number_in(*digits, 0, 2) + 60 * number_in(*digits, 2, 2) + number_in(*digits, 4, 2);
}

std::optional<std::string> read_telephone_number(SymbolSpan message) {
    FieldReader fields(message);
    while (!fields.rest().empty() && fields.peek() != odd_number && fields.peek() != even_number) fields.skip(1);
    const std::size_t padding = fields.peek() == odd_number ? 1 : 0;
    fields.skip(1);
    const auto digits = fields.digits(fields.rest().size());
    if (!digits || digits->empty()) return std::nullopt;
    return digits->substr(padding);
}

/// § 8.1
void read_distress(FieldReader& fields, DscContent& call) {
    call.nature = fields.command<DscNature>();
    call.position = read_position(fields);
    call.position_time = read_time(fields);
    call.communication = fields.command<DscTelecommand>();
}

/// § 8.3.2: channels, a position or a duration. The first telecommand decides, so without it nothing is read.
void read_working_details(FieldReader fields, DscContent& call) {
    if (!call.telecommand) return;
    const bool has_marker = fields.peek() == position_marker;
    if (has_marker || call.telecommand == DscTelecommand::position) {
        fields.skip(has_marker ? 1 : 0);
        call.position = read_position(fields);
        if (call.format == DscFormat::automatic) return;
        fields.skip(fields.rest().size() > 2 ? 1 : 0);
        call.position_time = read_time(fields);
    } else if (call.telecommand == DscTelecommand::end_of_call && call.end != DscEnd::acknowledgement_required) {
        call.duration_s = read_duration_s(fields);
    } else if (fields.peek() != dsc_lost) {
        call.receive_channel = read_channel(fields);
        call.transmit_channel = read_channel(fields);
    }
}

void read_addressed_call(FieldReader& fields, DscContent& call) {
    if (call.format == DscFormat::area) {
        call.area = read_area(fields);
    } else if (call.format != DscFormat::all_ships) {
        call.to = read_mmsi(fields);
    }
    call.category = fields.command<DscCategory>();
    call.from = read_mmsi(fields);
    call.telecommand = fields.command<DscTelecommand>();
    const bool about_distress = call.telecommand ? call.telecommand == DscTelecommand::distress_relay ||
                                                       call.telecommand == DscTelecommand::distress_acknowledgement
                                                 : call.category == DscCategory::distress;
    if (about_distress) {
        call.in_distress = read_mmsi(fields);
        read_distress(fields, call);
        return;
    }
    call.second_telecommand = fields.command<int>();
    read_working_details(fields, call);
    if (call.format == DscFormat::automatic && call.end) call.telephone_number = read_telephone_number(fields.rest());
}

DscKind kind_of(const DscContent& call) {
    if (call.format == DscFormat::distress) return DscKind::distress_alert;
    if (!call.telecommand) return DscKind::unknown;
    const bool answer = call.end == DscEnd::acknowledgement;
    switch (*call.telecommand) {
        case DscTelecommand::distress_acknowledgement:  // § 8.6
            return call.from && call.from == call.in_distress ? DscKind::distress_cancellation
                                                              : DscKind::distress_acknowledgement;
        case DscTelecommand::distress_relay:
            return answer ? DscKind::distress_relay_acknowledgement : DscKind::distress_relay;
        case DscTelecommand::test:
            return answer ? DscKind::test_acknowledgement : DscKind::test;
        case DscTelecommand::position:
            return answer || call.position ? DscKind::position_report : DscKind::position_request;
        case DscTelecommand::polling:
            return answer ? DscKind::polling_acknowledgement : DscKind::polling;
        case DscTelecommand::unable_to_comply:
            return DscKind::unable_to_comply;
        case DscTelecommand::end_of_call:
            return DscKind::end_of_call;
        default:
            return answer ? DscKind::acknowledgement : DscKind::call;
    }
}

/// Four more decimals of each minute, which lead away from zero.
void refine(DscPosition& position, const std::string& digits) {
    const auto add = [](double& degrees, int decimals) { degrees += std::copysign(decimals / 600000.0, degrees); };
    add(position.latitude_deg, number_in(digits, 0, 4));
    add(position.longitude_deg, number_in(digits, 4, 4));
    position.refined = true;
}

/// ITU-R M.821: each field is a specifier, then digits, or a command that asks for them or says that there are none.
void read_expansion(DscExpansion& expansion, std::optional<DscPosition>& position) {
    enum class Specifier { resolution = 100, source = 101, speed = 102, course = 103, persons = 106 };
    FieldReader fields(expansion.symbols);
    while (!fields.rest().empty()) {
        const auto specifier = fields.command<Specifier>();
        const SymbolSpan rest = fields.rest();
        const auto next = std::find_if(rest.begin(), rest.end(), [](int symbol) { return symbol >= first_command; });
        const std::string digits = fields.digits(static_cast<std::size_t>(next - rest.begin())).value_or("");
        const auto is = [&](Specifier wanted, std::size_t size) {
            return specifier == wanted && digits.size() == size;
        };
        if (is(Specifier::resolution, 8) && position && !position->refined) refine(*position, digits);
        if (is(Specifier::source, 6)) {
            expansion.position_source = number_in(digits, 0, 2);
            expansion.datum = number_in(digits, 4, 2);
        }
        if (is(Specifier::speed, 4)) expansion.speed_knots = std::stoi(digits) / 10.0;
        if (is(Specifier::course, 4) && std::stoi(digits) <= 3600) expansion.course_deg = std::stoi(digits) / 10.0;
        if (is(Specifier::persons, 4)) expansion.persons_on_board = std::stoi(digits);
    }
}

template <typename Enum>
bool is_one_of(int symbol, std::initializer_list<Enum> values) {
    return std::find(values.begin(), values.end(), static_cast<Enum>(symbol)) != values.end();
}

}  // namespace

DscContent parse_dsc(std::vector<int> symbols, bool ecc_ok, std::optional<DscExpansion> expansion) {
    DscContent call{.symbols = std::move(symbols), .ecc_ok = ecc_ok, .expansion = std::move(expansion)};
    SymbolSpan body = call.symbols;
    if (body.empty()) return call;
    if (is_one_of(body.back(), {DscEnd::acknowledgement_required, DscEnd::acknowledgement, DscEnd::other})) {
        call.end = static_cast<DscEnd>(body.back());
        body = body.first(body.size() - 1);
    }

    FieldReader fields(body);
    const bool addressed = is_one_of(fields.peek(), {DscFormat::area, DscFormat::group, DscFormat::all_ships,
                                                     DscFormat::individual, DscFormat::automatic});
    call.format = fields.command<DscFormat>();
    if (addressed) {
        read_addressed_call(fields, call);
    } else if (call.format == DscFormat::distress) {
        call.category = DscCategory::distress;
        call.in_distress = call.from = read_mmsi(fields);
        read_distress(fields, call);
    }
    call.kind = kind_of(call);
    if (call.expansion && call.expansion->ecc_ok) read_expansion(*call.expansion, call.position);
    return call;
}

}  // namespace navwatch
