#include <fmt/format.h>

#include "core/navdat/code_tables.hpp"
#include "core/navdat/conventions_file.hpp"
#include "tests/core/navdat/air.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace navwatch::navdat {
namespace {

constexpr Format medium{Profile::itu_2023, Mode::b, Bandwidth::khz_3, Modulation::qam_16};

OutgoingMessage notice() {
    return {air::random_bytes(300, 1)};
}

air::Signal sent_with(const Conventions& conventions, const Format& format = medium, double es_n0_db = 22) {
    return air::through(air::noisy(format, es_n0_db), air::send({.format = format,
                                                                 .presignal_frames = 0,
                                                                 .shaping = Transmitter::Shaping::none,
                                                                 .conventions = conventions},
                                                                {notice()}));
}

/// A wholly dual-diagonal matrix for `medium`, such as M.2058-1 sketches.
std::string other_matrix() {
    std::string text = "code profile=itu-2023 mode=B bandwidth_khz=3 rate=1/2 rows=6 cols=12 lift=100\n";
    for (int row = 0; row < 6; ++row) {
        text += fmt::format("{}:{} {}:{} {}:{}", row, 7 * row, (row + 1) % 6, row * row, (row + 3) % 6, 91 - 17 * row);
        text += fmt::format(" {}:0{}\n", 6 + row, row > 0 ? fmt::format(" {}:0", 5 + row) : "");
    }
    return text;
}

}  // namespace

TEST_CASE("each plausible convention is found and named") {
    const std::string line =
        GENERATE("pilot_order = 1,5,3", "pilot_order = 5,1,3", "pilot_order = 5,3,1", "pilot_order = 3,5,1",
                 "signalling_order = tis-first", "signalling_cell_order = by-carrier", "cell_order = by-carrier",
                 "cell_order = by-symbol-downward", "labels = gray", "bit_order = i0q0i1q1", "bit_order = i1i0q1q0",
                 "bit_order = q0q1i0i1", "dispersal = 4,9", "dispersal = none", "dispersal_start = with-seed",
                 "dispersal_restart = frame", "crc_preset = zeros", "crc_inverted = no", "shortening = zeros-first");
    CAPTURE(line);
    const air::Received received = air::receive(sent_with(parse_conventions(line)));
    REQUIRE(received.files() == air::files_of({notice()}));
    CHECK(received.content(0).conventions == std::vector{line});
    CHECK(received.detail().conventions == std::vector{line});
}

TEST_CASE("conventions are found in any combination") {
    dsp::Random random(1);
    const auto pick = [&](const auto& list) { return list[random.below(list.size())]; };
    for (int trial = 0; trial < 16; ++trial) {
        Format format = pick(air::all_formats());
        Conventions conventions = pick(scrambling_alternatives({}));
        conventions =
            pick(signalling_alternatives(pick(data_alternatives(conventions, Modulation::qam_64)), Modulation::qam_4));
        conventions.pilot_order = pick(std::vector<std::array<int, 3>>{{1, 3, 5}, {1, 5, 3}, {5, 1, 3}, {5, 3, 1}});
        conventions.pilot_order_c = pick(std::vector<std::array<int, 2>>{{1, 3}, {3, 1}});
        const Transmitter::Config config{.format = format,
                                         .tis_modulation = static_cast<Modulation>(trial % 2),
                                         .presignal_frames = trial % 3,
                                         .shaping = Transmitter::Shaping::none,
                                         .conventions = conventions};
        CAPTURE(trial, describe(format), changed_settings({}, conventions));
        const OutgoingMessage message{air::random_bytes(3 * block_size(format).payload_bytes(), 1)};
        const air::Received received = air::receive(air::through(air::noisy(format, 22), air::send(config, {message})));
        CHECK((received.files() == air::files_of({message})));
    }
}

TEST_CASE("conventions that cannot be searched for are taken from a file") {
    const Conventions conventions = parse_conventions(
        "# A station of its own mind\r\n"
        "pilot_signs = ++-+--+++-+-+----++-+++--+-++-+++---+--\n"
        "sync_amplitude=1.41\ndispersal_seed = 77\nbyte_order = lsb-first\npacket_length = data\n\n" +
        other_matrix());
    const air::Signal signal = sent_with(conventions, medium, 11);
    CHECK(air::receive(signal).messages.empty());
    const air::Received received = air::receive(signal, {conventions});
    REQUIRE(received.files() == air::files_of({notice()}));
    CHECK(received.content(0).conventions.empty());
}

TEST_CASE("a strong signal is read even if its matrix is unknown, and the status says so") {
    const air::Received received = air::receive(sent_with(parse_conventions(other_matrix()), medium, 25));
    CHECK(received.files() == air::files_of({notice()}));
    CHECK_THAT(received.detail().problem, test::mentions("another LDPC matrix"));
}

TEST_CASE("a bad conventions file is refused with its line and the cause") {
    const std::string code = "code mode=A bandwidth_khz=1 rate=1/2 rows=2 cols=4 lift=";
    const auto [text, cause] = GENERATE_COPY(table<std::string, std::string>({
        {"\nlabel = gray", "line 2: there is no setting called \"label\""},
        {"labels = \x1Bgrey", "labels must be one of natural, gray, not \"?grey\""},
        {"labels", "takes one value"},
        {"pilot_order = 1,3", "1,3,5 in some order"},
        {"pilot_signs = +-", "39 signs"},
        {"sync_amplitude = nan", "from 0.25 to 4"},
        {"code mode=D", "mode must be one of A, B, C"},
        {code + "99999999999999999999", "lift must be a number from 1 to 512"},
        {code + "80\n0:1 2:0", "lacks 1 of its rows"},
        {code + "80\n0:80 2:0", "line 2: a shift must be a number from 0 to 79"},
        {code + "80\n0:1 2:0\n1:1 1:2", "its column is there twice"},
        {code + "8\n0:1 2:0\n1:1 3:0", "cannot give n=304 k=152"},
    }));
    CHECK_THROWS_WITH(parse_conventions(text), test::mentions(cause));
}

TEST_CASE("the built-in matrices and block sizes are those of the reference tables", "[shared]") {
    const std::string text = test::read_text(test::shared_path("navdat/ldpc.txt"));
    std::vector<CodeTable> itu_codes = built_in_codes();
    std::erase_if(itu_codes, [](const CodeTable& table) { return table.profile == Profile::jtt; });
    CHECK((parse_conventions(text).codes == itu_codes));
    for (const CodeTable& table : built_in_codes()) {
        const BlockSize size = block_size({.mode = table.mode, .bandwidth = table.bandwidth, .rate = table.rate});
        CHECK(text.find(fmt::format("mode={} bandwidth_khz={} rate={} n={} k={} ", to_string(table.mode),
                                    kilohertz(table.bandwidth), to_string(table.rate), size.n, size.k)) !=
              std::string::npos);
    }
}

}  // namespace navwatch::navdat
