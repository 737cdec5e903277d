#include "core/shore/fields.hpp"

namespace navwatch::shore {
namespace {

constexpr FieldGroup of_service = FieldGroup::service;
constexpr FieldGroup of_message = FieldGroup::message;
constexpr FieldGroup of_signal = FieldGroup::signal;
constexpr FieldGroup of_conditions = FieldGroup::conditions;

constexpr FieldInfo every_field[] = {
    {of_service, "system", "SYSTEM", "What is sent"},
    {of_service, "frequency", "HZ", "The channel: 500k, 518k or 2187.5k unless given; VHF DSC is on 156.525M"},
    {of_service, "station", "ID", "NAVDAT: 0 to 2047. NAVTEX: a letter"},
    {of_service, "navarea", "N", "NAVDAT: 0 to 31"},
    {of_service, "profile", "NAME", "NAVDAT: the edition of the standard"},
    {of_service, "mode", "MODE", "NAVDAT: the robustness mode"},
    {of_service, "bandwidth", "KHZ", "NAVDAT: the channel's width"},
    {of_service, "modulation", "QAM", "NAVDAT: of the data"},
    {of_service, "code_rate", "RATE", "NAVDAT: of the LDPC code"},
    {of_service, "tis_modulation", "QAM", "NAVDAT: of the transmitter information"},
    {of_service, "presignal", "FRAMES", "NAVDAT: the pre-signal, in frames of 0.4 s; 8 unless given"},
    {of_service, "phasing", "SECONDS", "NAVTEX: before the first message; 10 unless given"},
    {of_service, "first_number", "N", "Where the numbering of messages begins"},

    {of_message, "priority", "LEVEL", "The order of sending, and the category of a DSC call"},
    {of_message, "subject", "SUBJECT", "NAVDAT: 1 to 63. NAVTEX: a letter"},
    {of_message, "number", "N", "NAVDAT: 1 to 999. NAVTEX: 0 to 99"},
    {of_message, "id", "ID", "NAVTEX: station, subject and number at once, such as EA39"},
    {of_message, "to", "MMSI", "NAVDAT and DSC: a ship or a group; for DSC also a coast station"},
    {of_message, "area", "CORNERS", "NAVDAT and DSC: 'NORTH-WEST; SOUTH-EAST', or four positions for NAVDAT"},
    {of_message, "zone", "N", "NAVDAT: the area's number, 1 to 99"},
    {of_message, "encrypt", "FILE", "NAVDAT: encrypt with this key, which navwatch keys makes"},
    {of_message, "call", "KIND", "DSC: the kind of call"},
    {of_message, "from", "MMSI", "DSC: who calls"},
    {of_message, "in_distress", "MMSI", "DSC: whom a relay or an acknowledgement is about"},
    {of_message, "nature", "NATURE", "DSC: of the distress"},
    {of_message, "position", "POSITION", "DSC: such as '50 27N 003 31W'"},
    {of_message, "position_time", "HH:MM", "DSC: the position's UTC time"},
    {of_message, "communication", "KIND", "DSC: how to go on"},
    {of_message, "working", "CHANNEL", "DSC: a frequency or a channel's number, or RECEIVE/TRANSMIT"},
    {of_message, "repeats", "N", "How many times it is sent again"},
    {of_message, "every", "DURATION", "From one broadcast of it to the next"},
    {of_message, "repeat_as", "KIND", "Whether a repeat keeps the message's number, or is a new edition"},
    {of_message, "not_before", "TIME", "A time, or a duration from the start"},
    {of_message, "expires", "TIME", "Likewise"},

    {of_signal, "format", "FORMAT", "The samples; s16 and f32 are audio"},
    {of_signal, "rate", "HZ", "Samples a second: 12k or 48k unless given"},
    {of_signal, "center", "HZ", "The frequency at 0 Hz; for audio, the upper-sideband dial"},
    {of_signal, "level", "DBFS", "The signal's power; unless given, it leaves room for noise and peaks"},

    {of_conditions, "snr", "DB", "Add white noise, for this ratio in the signal's own bandwidth"},
    {of_conditions, "fading", "KIND", "Rayleigh fading on one or two paths"},
    {of_conditions, "delay", "MS", "Of a second path"},
    {of_conditions, "doppler", "HZ", "The Doppler spread of each path"},
    {of_conditions, "lightning", "PER_S", "Crashes of 2 ms, at random times"},
    {of_conditions, "lightning_db", "DB", "How far they rise above the noise; 30 unless given"},
    {of_conditions, "offset", "HZ", "A frequency error"},
    {of_conditions, "drift", "HZ_PER_S", "Its change"},
    {of_conditions, "clock_ppm", "PPM", "A clock error; positive shortens the signal"},
    {of_conditions, "seed", "N", "Of the noise, fading and lightning; 1 unless given"},
};

}  // namespace

std::span<const FieldInfo> field_catalogue() {
    return every_field;
}

const FieldInfo* find_field(std::string_view name) {
    for (const FieldInfo& field : every_field) {
        if (field.name == name) return &field;
    }
    return nullptr;
}

}  // namespace navwatch::shore
