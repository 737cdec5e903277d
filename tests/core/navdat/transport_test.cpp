#include "core/navdat/transport.hpp"

#include <set>
#include <utility>

#include "core/navdat/media_type.hpp"
#include "tests/core/navdat/link.hpp"
#include "tests/support/catch.hpp"

namespace navwatch::navdat {
namespace {

/// Blocks of 318 bytes: a packet in each holds 312.
constexpr Format roomy{};
constexpr Format cramped{.bandwidth = Bandwidth::khz_1};

/// Five blocks: the head, and four packets.
OutgoingMessage chart(int number, int count = 1) {
    return {.data = air::random_bytes(1200, number), .number = number, .broadcast_count = count};
}

fec::Bytes head_packet(const Head& head, bool toggle = false) {
    return packet_bytes({.toggle = toggle, .first = true, .data = head_bytes(head, {})}, {});
}

}  // namespace

TEST_CASE("packets of any size are found at any byte") {
    Link link(GENERATE(roomy, cramped));
    const std::size_t size = GENERATE(1, 9, 100, 500, 4089);
    const std::vector<OutgoingMessage> messages{{air::random_bytes(size * 3 + 1, 1)}, {fec::Bytes(size * 2), 1, 2}};
    fec::Bytes stream = air::random_bytes(GENERATE(0, 77), 3);
    Link::append(stream, fec::Bytes(5));
    Link::append(stream, link.stream_of(messages, size, Packing::tight));
    CHECK(link.send(stream).received.files() == air::files_of(messages));
}

TEST_CASE("a padded packet gives only its useful bytes") {
    fec::Bytes packet{0x00, 0xD2, 0x00, 0xC0, 0, 3, 'S', 'O', 'S', 0xAA, 0xAA};
    const std::uint32_t crc = Conventions{}.crc16().of_bytes(packet);
    Link::append(packet, {static_cast<std::uint8_t>(crc >> 8), static_cast<std::uint8_t>(crc)});
    fec::Bytes stream = head_packet({.bytes = 3, .packets = 1});
    Link::append(stream, packet);
    CHECK(Link().send(stream).received.files() == std::vector<fec::Bytes>{{'S', 'O', 'S'}});
}

TEST_CASE("all four kinds of address arrive") {
    const NavdatAddress to = GENERATE(
        NavdatAddress{}, NavdatAddress{NavdatAudience::ship, "235099999"},
        NavdatAddress{NavdatAudience::group, "023509999"},
        NavdatAddress{NavdatAudience::area, "Z42 +100000-0200030+100000+0200000-103000+0200000-100000-0200000"});
    Link link;
    CHECK(link.broadcast({{.data = {1}, .to = to}}, {}).content(0).head->to == to);
    if (const auto area = parse_area(to)) {
        CHECK(area->zone == 42);
        CHECK(area->corners[0].longitude_deg == Approx(-20 - 30 / 3600.0));
        CHECK(area->corners[2].latitude_deg == Approx(-10.5));
    }
}

TEST_CASE("an incomplete file is reported with what is missing") {
    Link link;
    const air::Received& received = link.broadcast({chart(1)}, {2, 4});
    REQUIRE(received.messages.size() == 1);
    CHECK_FALSE(received.messages[0].complete);
    CHECK(received.content(0).missing == std::vector<ByteRange>{{312, 312}, {936, 264}});
    CHECK(received.content(0).missing_packets == std::vector{2, 4});
    fec::Bytes expected = chart(1).data;
    std::fill_n(&expected[312], 312, 0);
    std::fill_n(&expected[936], 264, 0);
    CHECK(received.content(0).data == expected);
}

TEST_CASE("an incomplete file is reported after a minute, though the station goes on") {
    Link link;
    link.send(link.stream_of({chart(1)}), {4}).send(fec::Bytes(318 * 100));
    CHECK(link.received.messages.empty());
    CHECK(link.send(fec::Bytes(318 * 60)).received.messages.size() == 1);
}

TEST_CASE("a repeat fills the gaps, whatever is lost of either copy, as long as each packet comes once") {
    for (unsigned choice = 0; choice < 243; ++choice) {
        // Each of the five is lost in the first copy, in the second, or in neither.
        std::set<std::size_t> lost;
        for (unsigned block = 0, rest = choice; block < 5; ++block, rest /= 3) {
            if (rest % 3 < 2) lost.insert(block + 5 * (rest % 3));
        }
        // Without its head or its last packet, the first copy could end early, with a whole message lost after it.
        if (lost.count(0) + lost.count(2) + lost.count(3) + lost.count(4) == 4) continue;
        CAPTURE(lost);
        Link link;
        const air::Received& received = link.broadcast({chart(1), chart(1, 2)}, lost);
        REQUIRE_FALSE(received.messages.empty());
        REQUIRE(received.files() == std::vector(received.messages.size(), chart(1).data));
    }
}

TEST_CASE("a repeat fills the gaps after other messages, and in a later broadcast") {
    Link link;
    SECTION("with its head") {
        link.broadcast({chart(1), chart(2), chart(1, 2)}, {1, 2, 13, 14});
    }
    SECTION("without its head") {
        link.broadcast({chart(1), chart(2), chart(1, 2)}, {2, 10, 11});
    }
    SECTION("with the only head") {
        link.broadcast({chart(1), chart(2), chart(1, 2)}, {0, 1, 12});
    }
    SECTION("after it was reported incomplete") {
        CHECK(link.broadcast({chart(2), chart(1)}, {7}).messages.size() == 2);
        link.broadcast({chart(1, 2)}, {1, 3, 4});
    }
    CHECK(link.received.files() == air::files_of({chart(2), chart(1)}));
    CHECK(link.received.content(link.received.messages.size() - 1).copies == 2);
}

TEST_CASE("copies of a long packet that lost different blocks mend each other") {
    Link link(cramped);
    const std::vector<OutgoingMessage> messages{{air::random_bytes(400, 1)},
                                                {.data = air::random_bytes(400, 1), .broadcast_count = 2}};
    link.send(link.stream_of(messages, 200), {4, 17, 34, 49}).end();
    CHECK(link.received.files() == air::files_of({messages[0]}));
}

TEST_CASE("packets of different messages are never joined") {
    Link link;
    SECTION("when the next one has lost its head") {
        link.broadcast({chart(1), chart(2)}, {3, 4, 5, 6, 7});
    }
    SECTION("when a whole message is lost between them, so that the toggle is the same") {
        link.broadcast({chart(1), {.data = {1}, .number = 2}, chart(3)}, {3, 4, 5, 6, 7, 8, 9});
    }
    SECTION("when they are of different broadcasts") {
        link.broadcast({chart(1)}, {3, 4});
        link.broadcast({chart(2)}, {0, 1, 2});
    }
    SECTION("when they begin alike") {
        OutgoingMessage edition = chart(3);
        std::copy_n(chart(1).data.begin(), 624, edition.data.begin());
        link.broadcast({chart(1), chart(2), edition}, {3, 4, 6, 10});
    }
    SECTION("when a number is used again") {
        OutgoingMessage other = chart(2, GENERATE(1, 2));
        other.number = 1;
        link.broadcast({chart(1), other}, {1, 7});
    }
    SECTION("when two stations send the same head") {
        OutgoingMessage other = chart(2, 2);
        other.number = 1;
        link.broadcast({chart(1)}, {1, 2});
        link.tis.broadcast.station = 9;
        link.broadcast({other}, {3, 4});
    }
    CHECK(link.received.files().empty());
    CHECK(link.received.messages.size() >= 2);
}

TEST_CASE("no pattern of losses in a carousel of look-alikes gives a wrong file") {
    dsp::Random random(1);
    std::size_t delivered = 0;
    for (int trial = 0; trial < 600; ++trial) {
        const int files = 2 + trial % 3;
        std::vector<OutgoingMessage> messages(12);
        for (int i = 0; i < 12; ++i) messages[i] = chart(1 + i % files, 1 + i / files);
        Link link;
        const fec::Bytes stream =
            trial % 2 == 0 ? link.stream_of(messages) : link.stream_of(messages, 250, Packing::tight);
        std::set<std::size_t> lost;
        for (std::size_t block = 0; block < 60; ++block) {
            if (random.uniform() < (lost.count(block - 1) != 0 ? 0.65 : 0.25)) lost.insert(block);
        }
        const air::Received& received = link.send(stream, lost).end().received;
        for (std::size_t i = 0; i < received.messages.size(); ++i) {
            if (!received.messages[i].complete) continue;
            ++delivered;
            CAPTURE(trial, lost, received.content(i).head->number);
            REQUIRE((received.content(i).data == chart(received.content(i).head->number).data));
        }
    }
    CHECK(delivered > 600);
}

TEST_CASE("hostile heads and packets cost little memory, and hide nothing") {
    Link link;
    fec::Bytes stream;
    for (int number = 0; number < 300; ++number) {
        Link::append(stream, head_packet({.number = number, .bytes = 4'000'000, .packets = 1000}, number % 2 == 0));
        Link::append(stream, packet_bytes({.toggle = number % 2 == 0, .id = 999, .data = fec::Bytes(4000, 1)}, {}));
    }
    Link::append(stream, head_packet({.bytes = 0xFFFFFF, .packets = 1}));
    Link::append(stream, head_packet({.bytes = 5, .packets = 0}));
    Link::append(stream, head_packet({.bytes = 2, .packets = 1}));
    Link::append(stream, packet_bytes({.last = true, .id = 1, .data = {1, 2, 3}}, {}));
    Link::append(stream, {0xFF, 0xF0, 0x00, 0x80});  // The start of a packet that never comes.
    Link::append(stream, link.stream_of({chart(1)}));
    const air::Received& received = link.send(stream).end().received;
    CHECK(received.files() == air::files_of({chart(1)}));
    for (std::size_t i = 0; i < received.messages.size(); ++i) REQUIRE(received.content(i).data.size() < 100'000);
}

TEST_CASE("endless unfinished messages stay within the memory set aside, and each is still reported") {
    const bool in_jtt = GENERATE(false, true);
    const int packets_sent = GENERATE(1, 200);
    const int messages_sent = packets_sent == 1 ? 300 : 20;
    const fec::Bytes data(in_jtt ? 395 : max_packet_data_bytes, 1);
    Assembler assembler;
    std::vector<Message> messages;
    int reported = 0;
    const auto take_messages = [&] {
        for (const Message& message : std::exchange(messages, {})) {
            ++reported;
            const std::size_t size = std::get<NavdatContent>(message.content).data.size();
            REQUIRE((!message.complete && size <= 20'000 + 16 * data.size() * packets_sent));
        }
    };
    for (int number = 1; number <= messages_sent; ++number) {
        const Head head{.number = number, .bytes = max_packet_id * data.size(), .packets = max_packet_id};
        if (!in_jtt) assembler.add({{.toggle = number % 2 == 0, .first = true}, 0, 0}, head, {}, messages);
        for (int id = 1; id <= packets_sent; ++id) {
            if (in_jtt) {
                assembler.add({{.number = number, .segments = max_packet_id}, id, 1, data}, 0, {}, messages);
            } else {
                assembler.add({{.toggle = number % 2 == 0, .id = id, .data = data}, 0, 0}, {}, {}, messages);
            }
        }
        take_messages();
    }
    std::size_t bytes_kept = 0;
    for (const NavdatProgress& file : assembler.progress()) bytes_kept += file.bytes_received;
    CHECK(assembler.progress().size() <= 65);
    CHECK(bytes_kept <= 12 * 1024 * 1024 + packets_sent * data.size());
    assembler.end_broadcast(messages);
    take_messages();
    CHECK(reported == messages_sent);
}

TEST_CASE("a file's type is told from its content") {
    const auto type_of = [](std::string_view text) {
        return std::string(media_type(fec::Bytes(text.begin(), text.end())));
    };
    CHECK(type_of("GALE WARNING\r\n") == "text/plain");
    CHECK(type_of("航行警告") == "text/plain");
    CHECK(type_of("BOU\xC9"
                  "E 50\xB0N \x1B[2J NOT LIT") == "text/plain");
    CHECK(type_of("<svg onload=alert(1)>") == "text/plain");
    CHECK(type_of("BM IS A BUOY") == "text/plain");
    CHECK(type_of("\x89PNG\r\n\x1A\n") == "image/png");
    CHECK(type_of("RIFF1234WEBP") == "image/webp");
    CHECK(media_type(air::random_bytes(50, 1)) == "application/octet-stream");
    CHECK(media_type(fec::Bytes(50)) == "application/octet-stream");
}

}  // namespace navwatch::navdat
