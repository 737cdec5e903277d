#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace navwatch {

// From NavdatMode on, an enumerator's value is its code on the air (M.2058-1 Tables 11 to 21).
enum class NavdatProfile { itu_2023, itu_2026, jtt };
enum class NavdatMode { a, b, c, d };  ///< D has a code but no parameters.
enum class NavdatBandwidth { khz_1, khz_3, khz_5, khz_10 };
enum class NavdatModulation { qam_4, qam_16, qam_64 };
enum class NavdatRate { half, three_quarters };
enum class NavdatPriority { routine, safety, urgency, distress };
enum class NavdatAudience { all_ships, ship, group, area };

std::string_view to_string(NavdatProfile profile);    ///< "itu-2026"
std::string_view to_string(NavdatMode mode);          ///< "A"
std::string_view to_string(NavdatRate rate);          ///< "1/2"
std::string_view to_string(NavdatPriority priority);  ///< "safety"
std::string_view to_string(NavdatAudience audience);  ///< "all_ships"
int kilohertz(NavdatBandwidth bandwidth);
int points(NavdatModulation modulation);  ///< 4, 16 or 64.
std::string_view navdat_subject_name(int subject);

/// How the data stream is sent.
struct NavdatFormat {
    NavdatProfile profile = NavdatProfile::itu_2026;
    NavdatMode mode = NavdatMode::a;
    NavdatBandwidth bandwidth = NavdatBandwidth::khz_10;
    NavdatModulation modulation = NavdatModulation::qam_4;
    NavdatRate rate = NavdatRate::half;

    bool operator==(const NavdatFormat&) const = default;
};

std::string describe(const NavdatFormat& format);  ///< "mode A, 10 kHz, 4-QAM, rate 1/2, itu-2026"

/// Who is sending, and in which time slot.
struct NavdatBroadcast {
    int navarea = 0;     ///< 0 to 31.
    int station = 0;     ///< 0 to 2047.
    int start_hour = 0;  ///< UTC.
    int start_minute = 0;
    int duration_min = 0;

    // Only in jtt, which has no duration.
    /// Up to 2^30 − 1. Nothing: it is 10 000 times the NAVAREA plus the station. Any other leaves those two at 0.
    std::optional<std::uint32_t> transmitter_id;
    int month = 0;  ///< 0: not given.
    int day = 0;

    bool operator==(const NavdatBroadcast&) const = default;
};

/// The modulation information stream.
struct NavdatMis {
    NavdatProfile profile = NavdatProfile::itu_2026;
    NavdatBandwidth bandwidth = NavdatBandwidth::khz_10;
    NavdatModulation tis_modulation = NavdatModulation::qam_4;
    NavdatModulation modulation = NavdatModulation::qam_4;
    std::optional<NavdatMode> mode;  ///< These two are in itu-2026 only.
    std::optional<NavdatRate> rate;

    bool operator==(const NavdatMis&) const = default;
};

/// The transmitter information stream.
struct NavdatTis {
    NavdatMode mode = NavdatMode::a;
    NavdatBandwidth bandwidth = NavdatBandwidth::khz_10;
    NavdatModulation modulation = NavdatModulation::qam_4;
    NavdatRate rate = NavdatRate::half;
    NavdatBroadcast broadcast;

    bool operator==(const NavdatTis&) const = default;
};

struct NavdatAddress {
    NavdatAudience audience = NavdatAudience::all_ships;
    /// Nine digits for a ship or a group. For an area, "Z01 " and four times ±DDMMSS±DDDMMSS, or in jtt the ten digits
    /// of M.493 § 5.3. As received: untrusted.
    std::string text;

    bool operator==(const NavdatAddress&) const = default;
};

struct NavdatArea {
    struct Corner {
        double latitude_deg = 0;
        double longitude_deg = 0;
    };

    int zone = 0;  ///< 0 in jtt, which has none.
    std::array<Corner, 4> corners;
};

/// Nothing if the address is not a well-formed area.
std::optional<NavdatArea> parse_area(const NavdatAddress& address);

/// What is sent ahead of a file (M.2058-1 Table 25).
struct NavdatHead {
    NavdatAddress to;
    NavdatPriority priority = NavdatPriority::routine;
    int subject = 1;          ///< 1 to 63.
    int number = 1;           ///< 1 to 999.
    int broadcast_count = 1;  ///< 1 the first time, up to 15.
    std::size_t bytes = 0;
    int packets = 0;
    std::string name;  ///< Only in jtt: a file's name or a text's title. Printable UTF-8, but untrusted: never a path.

    bool operator==(const NavdatHead&) const = default;
};

/// What every packet says of its message in jtt, so that it is known even without the head.
struct NavdatTag {
    char subject_letter = 'A';  ///< As sent (JT/T Table C.2); '?' for what is no letter.
    int subject = 1;            ///< The nearest of M.2058-1's subjects, or 0.
    int number = 1;             ///< 1 to 511.

    bool operator==(const NavdatTag&) const = default;
};

struct ByteRange {
    std::size_t offset = 0;
    std::size_t length = 0;

    bool operator==(const ByteRange&) const = default;
};

struct NavdatContent {
    /// The file, with zeros where it is `missing`. One of which very little arrived is cut short.
    std::vector<std::uint8_t> data;
    std::string media_type;                    ///< Told from the content.
    std::optional<NavdatHead> head;            ///< If it was lost, the message is incomplete.
    std::optional<NavdatBroadcast> broadcast;  ///< Nothing if the TIS was never read.
    NavdatFormat format;
    std::vector<ByteRange> missing;        ///< In rising order.
    std::vector<int> missing_packets;      ///< Packet 0 is the head.
    bool end_missing = false;              ///< Neither the head nor the last packet arrived, so the length is unknown.
    int copies = 1;                        ///< How many broadcasts of it were put together.
    std::vector<std::string> conventions;  ///< As in NavdatStatus.
    std::optional<NavdatTag> tag;
    /// Only in jtt, once every packet is there. If false, the message is incomplete although nothing is `missing`.
    std::optional<bool> md5_ok;

    [[nodiscard]] bool is_text() const { return media_type == "text/plain"; }
};

/// A file on its way.
struct NavdatProgress {
    std::optional<NavdatHead> head;
    std::size_t bytes_received = 0;
    int packets_received = 0;
    bool on_air = false;  ///< Otherwise it waits for a repeat.
};

/// The measurements of the latest frame.
struct NavdatSignal {
    NavdatMode mode = NavdatMode::a;
    NavdatBandwidth bandwidth = NavdatBandwidth::khz_10;
    bool mirrored = false;
    double level_dbfs = 0;  ///< The signal alone.
    double snr_db = 0;      ///< In the band that the carriers fill.
    double offset_hz = 0;
    double clock_ppm = 0;          ///< Positive: the frames are short.
    double delay_spread_ms = 0;    ///< From the first path to the last.
    double doppler_spread_hz = 0;  ///< Twice the standard deviation.
    double carrier_spacing_hz = 0;
    std::optional<double> mer_db;
    std::vector<std::complex<float>> constellation;  ///< Some equalised data cells; the ideal ones have mean power 1.
    std::vector<float> response_db;                  ///< Each carrier from the lowest up, beside the mean.
    std::vector<float> noise_db;                     ///< On the same scale.
};

struct NavdatStatus {
    std::optional<NavdatSignal> signal;
    std::optional<NavdatMis> mis;
    std::optional<NavdatTis> tis;
    std::optional<NavdatFormat> format;
    std::optional<double> ber;            ///< Before correction, counted in the blocks that decoded.
    std::optional<double> presignal_ber;  ///< Before correction, against the known bits of the pre-signal.
    bool presignal = false;               ///< It is on the air now.
    std::uint64_t blocks_decoded = 0;     ///< Since the channel was opened.
    std::uint64_t blocks_lost = 0;
    std::vector<std::string> conventions;  ///< Where the signal departs from those given: lines of a conventions file.
    std::string problem;                   ///< Why a signal that was found yields nothing, or empty.
    std::vector<NavdatProgress> files;
};

}  // namespace navwatch
