#include <fmt/format.h>

#include "core/fec/md5.hpp"
#include "core/navdat/conventions_file.hpp"
#include "core/navdat/jtt/message.hpp"
#include "core/navdat/jtt/signalling.hpp"
#include "tests/core/navdat/link.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::navdat::jtt {
namespace {

constexpr Format plain{Profile::jtt};
constexpr std::size_t segment_size = 235;
constexpr NavdatBroadcast shanghai{
    .start_hour = 14, .start_minute = 35, .transmitter_id = 4122100, .month = 11, .day = 23};

std::string in_hex(ByteView bytes) {
    return fmt::format("{:02x}", fmt::join(bytes, ""));
}

fec::Bytes as_bytes(std::string_view text) {
    return {text.begin(), text.end()};
}

/// Five segments.
OutgoingMessage ice_chart(int count = 1, std::uint64_t edition = 1) {
    return {.data = air::random_bytes(1000, edition), .subject = 34, .broadcast_count = count, .name = "海冰.bin"};
}

fec::Bytes packets_of(const std::vector<Segment>& segments) {
    fec::Bytes stream;
    for (const Segment& segment : segments) put(stream, packet_of(segment, false, 0, {}));
    return stream;
}

/// A message of one segment, as any transmitter might describe it.
air::Received described_as(const std::string& description, const std::string& file = "123456789") {
    fec::Bytes bytes(5);
    put(bytes, 11 + description.size() + 4 + file.size() + 16, 4);
    put(bytes, 11 + description.size(), 2);
    put(bytes, as_bytes(description + "\xFF\xFF\xFF\xFF" + file));
    put(bytes, fec::md5(bytes));
    bytes.resize(segment_size);
    return Link(plain).send(packets_of({{.label = {.segments = 1}, .data = bytes}})).received;
}

}  // namespace

// The expected bytes were worked out in Python, with libfec's Reed–Solomon encoder, zlib and hashlib.
TEST_CASE("jtt: the signalling and a packet are those of an independent calculation") {
    const Format format{.profile = Profile::jtt, .modulation = Modulation::qam_64, .rate = Rate::three_quarters};
    CHECK(in_hex(fec::pack(mis_word(mis_of(format, Modulation::qam_16), {}))) == "ff349450");
    CHECK(in_hex(fec::pack(tis_word(tis_of(format, shanghai), {}))) ==
          "57b197193c732ef88aeede010eb6c4b522bf958faf7e0f190860");

    const OutgoingMessage message{
        as_bytes("ICE 7/10"), 34, 300, NavdatPriority::urgency, {NavdatAudience::ship, "412345678"}, 2, "ice.txt"};
    CHECK(in_hex(packets_of(segments_of(message, shanghai, segment_size))) ==
          "b00000000000010043ef2cfffffffeffbc10d362a06ef40001fffee9a797420001fffee9a79742000000008d88e8fb"
          "d893e54e400000005100356963652e7478743b3165636365336131623466653537333637353838336363386139323336"
          "6564633b38ffffffff49434520372f31306eaf3979e6d55d168874c0ddd5b21057" +
              std::string(2 * 154, '0') + "deb60f8ebbd211860002ffffffff17df");
}

TEST_CASE("jtt: the matrices are those of the draft", "[shared]") {
    std::string text = test::read_text(test::shared_path("navdat/ldpc-jtt.txt"));
    for (std::size_t at = 0; (at = text.find("code mode", at)) != std::string::npos;)
        text.insert(at + 4, " profile=jtt");
    const std::vector<CodeTable> tables = parse_conventions(text).codes;
    REQUIRE(tables.size() == 2);
    for (const CodeTable& table : tables)
        CHECK(ldpc_code({.profile = Profile::jtt, .rate = table.rate}, {}).matrix() == table.matrix);
}

TEST_CASE("jtt: a frame has one CRC, over all its blocks") {
    const Conventions undispersed{.dispersal = Dispersal::none};
    fec::Bits frame;
    for (const fec::Bits& block :
         seal_frame(presignal_payloads({.profile = Profile::jtt, .modulation = Modulation::qam_64}), Profile::jtt,
                    undispersed))
        put(frame, block);
    CHECK(frame.size() == 3 * 2400);
    CHECK(undispersed.crc16().holds(frame));
}

TEST_CASE("jtt: a named file arrives near the threshold, with its sender and its MD5") {
    const Transmitter::Config config{
        .format = plain, .broadcast = shanghai, .tis_modulation = GENERATE(Modulation::qam_4, Modulation::qam_16)};
    const air::Received received = air::receive(air::through(air::noisy(plain, 1.7), air::send(config, {ice_chart()})));
    REQUIRE(received.files() == air::files_of({ice_chart()}));
    const NavdatContent& content = received.content(0);
    CHECK(content.format == plain);
    CHECK(content.broadcast == shanghai);
    CHECK(content.head == Head{{}, NavdatPriority::safety, 34, 1, 1, 1000, 5, "海冰.bin"});
    CHECK(content.tag == NavdatTag{'C', 34, 1});
    CHECK(content.md5_ok == true);
    CHECK(received.detail().presignal_ber > 0.05);
}

TEST_CASE("jtt: one receiver follows a change of profile, both ways") {
    const air::Signal ours = air::send({.format = plain, .presignal_frames = 0}, {ice_chart()});
    const air::Signal theirs = air::send({.presignal_frames = 0}, {ice_chart(1, 2)});
    const air::Received received = air::receive(air::through(air::noisy(plain, 10), air::joined({ours, theirs, ours})));
    REQUIRE(received.files() == air::files_of({ice_chart(), ice_chart(1, 2), ice_chart()}));
    CHECK(received.content(1).format.profile == Profile::itu_2026);
    CHECK(received.content(2).format.profile == Profile::jtt);
}

TEST_CASE("jtt: blocks that fail twice are read from their sum, although their counters differ") {
    const auto [modulation, es_n0_db] =
        GENERATE(table<Modulation, double>({{Modulation::qam_4, -0.7}, {Modulation::qam_16, 5}}));
    const Format format{.profile = Profile::jtt, .modulation = modulation};
    const air::Channel channel = air::noisy(format, es_n0_db);
    CHECK(air::receive(air::through(channel, air::send({.format = format}, {ice_chart()}))).files().empty());
    const air::Signal twice = air::send({.format = format}, {ice_chart(1), ice_chart(2)});
    CHECK(air::receive(air::through(channel, twice)).files() == air::files_of({ice_chart()}));
}

TEST_CASE("jtt: repeats fill each other's gaps, even the head's") {
    Link link(plain);
    const air::Received& received = link.broadcast({ice_chart()}, {0, 3});
    REQUIRE(received.messages.size() == 1);
    CHECK_FALSE(received.messages[0].complete);
    CHECK_FALSE(received.content(0).head);
    CHECK_FALSE(received.content(0).md5_ok.has_value());
    CHECK(received.content(0).tag->subject == 34);
    CHECK(received.content(0).missing_packets == std::vector{0, 1, 4});

    link.broadcast({ice_chart(2)}, {1, 3});
    REQUIRE(received.messages.size() == 2);
    CHECK(received.content(1).missing == std::vector<ByteRange>{{3 * segment_size - 63, segment_size}});

    link.broadcast({ice_chart(3)}, {0, 1, 2, 4});
    REQUIRE(received.files() == air::files_of({ice_chart()}));
    CHECK(received.content(2).copies == 3);
    CHECK(link.broadcast({ice_chart(4)}, {2}).messages.size() == 3);
}

TEST_CASE("jtt: two editions under one label are never joined") {
    Link link(plain);
    link.broadcast({ice_chart(1, 1)}, {3, 4});
    CHECK(link.broadcast({ice_chart(2, 2)}, {0, 1, 2}).files().empty());
    CHECK(link.broadcast({ice_chart(3, 2)}, {4}).files() == air::files_of({ice_chart(1, 2)}));
}

TEST_CASE("jtt: a file whose MD5 fails is never complete, whichever byte is wrong") {
    const std::vector<Segment> sound = segments_of({as_bytes("GALE FORCE 8")}, {}, segment_size);
    for (std::size_t byte = 0; byte < number_in(ByteView(sound[0].data).subspan(5, 4)); ++byte) {
        std::vector<Segment> segments = sound;
        segments[0].data[byte] ^= 0x80;
        const air::Received received = Link(plain).send(packets_of(segments)).end().received;
        REQUIRE(received.messages.size() == 1);
        REQUIRE_FALSE(received.messages[0].complete);
        REQUIRE(received.content(0).md5_ok == false);
    }
}

TEST_CASE("jtt: the description's own checksum counts too") {
    CHECK(described_as("a.txt;CBF43926;9").messages.at(0).complete);
    CHECK(described_as("a.txt;9;20261123").messages.at(0).complete);
    CHECK_FALSE(described_as("a.txt;CBF43927;9").messages.at(0).complete);
    CHECK_FALSE(described_as("a.txt;9;" + std::string(32, '0')).messages.at(0).complete);
}

TEST_CASE("jtt: a received name is one short line of printable text") {
    CHECK(described_as("a\x1B[2J\n\xC2\x9B\xFF\xE0\x80\xAF\u2028é;9").content(0).head->name == "a?[2J?????é");
    CHECK(described_as(std::string(190, 'n')).content(0).head->name.size() == 128);
}

TEST_CASE("jtt: a segment is refused if any check fails, or if it promises too much") {
    const fec::Bytes sound = packets_of(segments_of(ice_chart(), {}, segment_size));
    for (std::size_t byte = 2; byte < 290; ++byte) {
        fec::Bytes packet(sound.begin(), sound.begin() + 296);
        packet[byte] ^= 1;
        put(packet, Conventions{}.crc16().of_bytes(packet), 2);
        REQUIRE_FALSE(segment_in(packet, {}));
    }
    const fec::Bytes all_ones(segment_size, 0xFF);
    CHECK(Link(plain).send(packets_of({{{.segments = 65535}, 9, 1, all_ones}})).end().received.messages.empty());
    CHECK(Link(plain).send(packets_of({{{.segments = 1023}, 1, 1, all_ones}})).end().received.content(0).data.size() ==
          segment_size);
}

TEST_CASE("jtt: addresses and subjects arrive as nearly as the profile can say them") {
    const auto sent = [](const NavdatAddress& to, int subject) {
        return *Link(plain).broadcast({{.data = {1}, .subject = subject, .to = to}}, {}).content(0).head;
    };
    CHECK(sent({NavdatAudience::group, "041200000"}, 1).to == NavdatAddress{NavdatAudience::group, "041200000"});
    CHECK(sent({NavdatAudience::area, "Z01 +313000+1213000+313000+1240000+290000+1240000+290000+1213000"}, 1).to.text ==
          "0321210303");
    CHECK(sent({}, 38).subject == 40);
    CHECK_THROWS_WITH(sent({NavdatAudience::area, "1500100505"}, 1), test::mentions("eastern"));
    CHECK_THROWS_WITH(sent({}, 62), test::mentions("subject 62"));
    CHECK_THROWS_WITH(air::send({.format = plain}, {{fec::Bytes(65535, 1)}}), test::mentions("length"));
    CHECK_THROWS_WITH(air::send({.format = {Profile::jtt, Mode::b}}, {}), test::mentions("only mode A"));
}

}  // namespace navwatch::navdat::jtt
