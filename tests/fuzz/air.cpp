#include "core/dsc/calls.hpp"
#include "core/navdat/assembler.hpp"
#include "core/navdat/jtt/message.hpp"
#include "tests/fuzz/targets.hpp"

namespace navwatch::fuzz {
namespace {

std::string as_text(const fec::Bytes& bytes) {
    return {bytes.begin(), bytes.end()};
}

/// Hands out the input piece by piece, and then zeros.
class Dice {
public:
    explicit Dice(std::string_view input) : left_(input) {}

    [[nodiscard]] bool spent() const { return left_.empty(); }

    fec::Bytes bytes(std::size_t count) {
        const std::string_view taken = left_.substr(0, count);
        left_.remove_prefix(taken.size());
        fec::Bytes padded(taken.begin(), taken.end());
        padded.resize(count);
        return padded;
    }

    int byte() { return bytes(1)[0]; }

private:
    std::string_view left_;
};

/// A transmitter that says anything, but with right checksums, which a fuzzer could not find by itself.
fec::Bytes any_packet(Dice& dice) {
    const int flags = dice.byte();
    navdat::Packet packet{.toggle = (flags & 1) != 0, .first = (flags & 2) != 0, .last = (flags & 4) != 0};
    packet.id = dice.byte() << ((flags & 8) != 0 ? 2 : 0);
    if (packet.first) {
        navdat::Head head{.priority = static_cast<NavdatPriority>(flags >> 4 & 3), .subject = dice.byte() % 64};
        head.to.audience = static_cast<NavdatAudience>(flags >> 6);
        head.to.text = as_text(dice.bytes(std::array{0, 9, 9, 64}[flags >> 6]));
        head.broadcast_count = dice.byte() % 16;
        head.packets = packet.id;
        head.bytes = static_cast<std::size_t>(dice.byte());
        head.bytes <<= dice.byte() % 16;
        packet.id = 0;
        packet.data = navdat::head_bytes(head, {});
    } else {
        packet.data = dice.bytes(static_cast<std::size_t>(dice.byte()));
    }
    return navdat::packet_bytes(packet, {});
}

void receive_packets(std::string_view input) {
    navdat::PacketFinder finder;
    navdat::Assembler assembler;
    navdat::Circumstances circumstances;
    std::vector<Message> messages;
    for (Dice dice(input); !dice.spent(); circumstances.end_s += 0.4) {
        std::vector<navdat::FoundPacket> found;
        const int event = dice.byte() % 8;
        if (event < 4) finder.add_block(any_packet(dice), circumstances.end_s, {}, found);
        if (event == 4)
            finder.add_block(dice.bytes(1 + static_cast<std::size_t>(dice.byte())), circumstances.end_s, {}, found);
        if (event == 5) finder.lose_block(1 + static_cast<std::size_t>(dice.byte()), found);
        if (event == 6) finder.interrupt(found);
        for (const navdat::FoundPacket& each : found) {
            assembler.add(each, each.packet.first ? navdat::parse_head(each.packet.data, {}) : std::nullopt,
                          circumstances, messages);
        }
        if (event == 7) assembler.pass_time(circumstances.end_s += 10 * dice.byte(), messages);
    }
    assembler.end_broadcast(messages);
    for (const Message& message : messages) {
        expect(std::get<NavdatContent>(message.content).data.size() <= 20'000 + 2'000 * input.size(),
               "a head alone claims no memory");
    }
    put_to_use(messages);
}

constexpr std::size_t jtt_segment_bytes = 60;

void receive_segments(std::string_view input) {
    navdat::jtt::segment_in(fec::Bytes(input.begin(), input.end()), {});
    navdat::Assembler assembler;
    std::vector<Message> messages;
    for (Dice dice(input); !dice.spent();) {
        const fec::Bytes head = dice.bytes(4);
        const navdat::jtt::Label label{
            head[0] % 2 == 0, static_cast<char>('A' + head[0] / 2 % 26), 0, 1, 1, 1 + head[1] * (1 + head[3] / 16)};
        assembler.add({label, 1 + head[2] % label.segments, head[3] % 16, dice.bytes(jtt_segment_bytes)}, 0, {},
                      messages);
    }
    assembler.end_broadcast(messages);
    put_to_use(messages);
}

std::string jtt_seed() {
    const navdat::OutgoingMessage message{
        .data = fec::Bytes(70, 'W'), .to = {NavdatAudience::ship, "232001234"}, .name = "a.txt"};
    std::string seed;
    for (const auto& segment : navdat::jtt::segments_of(message, {}, jtt_segment_bytes)) {
        seed += {1, static_cast<char>(segment.label.segments - 1), static_cast<char>(segment.index - 1), 1};
        seed += as_text(segment.data);
    }
    return seed;
}

constexpr std::string_view dsc_separator = "\xFF";

void receive_call(std::string_view input) {
    std::vector<std::vector<int>> sequences;
    for (const std::string& part : split(input, dsc_separator)) {
        std::vector<int>& symbols = sequences.emplace_back();
        for (const unsigned char symbol : part) symbols.push_back(symbol < 128 ? symbol : dsc_lost);
    }
    const auto expansion = sequences.size() > 1 ? std::optional(DscExpansion{sequences[1], true}) : std::nullopt;
    put_to_use({{.content = parse_dsc(sequences[0], sequences.size() < 3, expansion), .complete = true}});
}

std::string call_seed(const dsc::Call& call) {
    return std::string(call.symbols.begin(), call.symbols.end()) + std::string(dsc_separator) +
           std::string(call.expansion.begin(), call.expansion.end());
}

}  // namespace

std::vector<Target> air_targets() {
    using namespace std::string_literals;
    const std::string file = "\0\2\2\1\1\x14\0"s +
                             "\0\0\1\x0C"
                             "50N 010E BUO"s +
                             "\0\4\2\x08"
                             "Y UNLIT."s;
    const dsc::Distress distress{
        .mmsi = "232001234", .position = DscPosition{50.1234, -1.5678, true}, .time = DscTime{12, 0}};
    return {{"packets", receive_packets, {file, file.substr(0, 23) + "\5\x20" + file}},
            {"jtt", receive_segments, {jtt_seed()}},
            {"dsc",
             receive_call,
             {call_seed(dsc::distress_alert(distress)), call_seed(dsc::distress_relay("002320001", distress)),
              call_seed(dsc::area_call("002320001", {-10, 175, 10, 10}, {.category = DscCategory::safety})),
              call_seed(dsc::individual_call("002320001", "232001234",
                                             {.receive_channel = DscChannel{.value = 2'182'000}}))}}};
}

}  // namespace navwatch::fuzz
