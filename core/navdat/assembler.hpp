#pragma once

#include <cstdint>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "core/message/message.hpp"
#include "core/navdat/jtt/packet.hpp"
#include "core/navdat/packet_finder.hpp"
#include "core/navdat/partial_file.hpp"

namespace navwatch::navdat {

/// How a packet was received.
struct Circumstances {
    double end_s = 0;
    double offset_hz = 0;
    double level_dbfs = 0;
    double snr_db = 0;
    bool mirrored = false;
    Format format;
    std::optional<NavdatBroadcast> broadcast;
    std::vector<std::string> conventions;
};

/// Puts packets together into messages, and fills the gaps in one broadcast of a message from the others.
///
/// A packet does not name its message, and a file has no checksum of its own. So two copies are joined only on proof:
/// the same head with a higher count; or the same toggle, with either no room for another message between them or a
/// telling packet in common. And only once a copy has ended, when any difference between them has had time to show.
/// In jtt each segment names its message, and the MD5 judges the result.
class Assembler {
public:
    /// Each of these appends the messages that are finished. `head` is that of a first packet, if it is sound.
    void add(const FoundPacket& found, const std::optional<Head>& head, const Circumstances& circumstances,
             std::vector<Message>& messages);
    void add(const jtt::Segment& segment, double start_s, const Circumstances& circumstances,
             std::vector<Message>& messages);
    void pass_time(double now_s, std::vector<Message>& messages);
    void end_broadcast(std::vector<Message>& messages);  ///< Reports what is incomplete, but keeps it for a repeat.

    [[nodiscard]] std::vector<NavdatProgress> progress() const;

private:
    struct Copy {
        PartialFile file;
        std::optional<jtt::Label> label;  ///< If set, the file is the segments of a jtt message.
        bool toggle = false;
        std::uint64_t run = 0;        ///< Shared by copies between which the toggle cannot have changed.
        std::uint64_t first_run = 0;  ///< Of the copies that it has taken in.
        double start_s = 0;
        Circumstances circumstances;  ///< The levels are means.
        int packets_measured = 0;
        int copies = 1;
        bool reported = false;  ///< Nothing has been gained since.
    };

    /// The latest packet.
    struct Mark {
        bool toggle = false;
        int id = 0;
        std::size_t bytes_left = 0;  ///< Of its message, at least.
    };

    [[nodiscard]] bool continues(const FoundPacket& found, const PartialFile& piece) const;
    [[nodiscard]] bool has_rival(const Copy& headless, const Copy& headed, bool overlapping) const;
    [[nodiscard]] bool is_in_carousel(const Copy& copy) const;
    [[nodiscard]] bool is_same_message(const Copy& copy, const Copy& earlier) const;
    static void measure(Copy& copy, const Circumstances& circumstances);
    static void report(Copy& copy, std::vector<Message>& messages);
    void join_earlier(Copy& copy);
    void close(std::vector<Message>& messages);
    void make_room(std::vector<Message>& messages);

    std::optional<Copy> current_;
    std::optional<Mark> mark_;
    std::uint64_t run_ = 0;
    std::list<Copy> kept_;  ///< Oldest first. Whole ones stay too, so that a damaged repeat raises no alarm.
};

}  // namespace navwatch::navdat
