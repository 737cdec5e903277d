#include "core/watch/copies.hpp"

#include "core/dsp/random.hpp"
#include "tests/core/watch/bench.hpp"

namespace navwatch::watch {
namespace {

using Outcome = Admission::Outcome;

const std::string bulletin = "GALE WARNING 12. WEST 8 EXPECTED IN FASTNET, LUNDY AND SOLE, DECREASING 6 LATER.";

Message with_gap(Message message, std::size_t offset, std::size_t length, int broadcast_count) {
    auto& content = std::get<NavdatContent>(message.content);
    std::fill_n(content.data.begin() + static_cast<std::ptrdiff_t>(offset), length, 0);
    content.missing.push_back({offset, length});
    content.head->broadcast_count = broadcast_count;
    message.complete = false;
    return message;
}

TEST_CASE("a repeat is suppressed for 60 to 72 hours, also across a restart") {
    Bench bench;
    const Message message = GENERATE(telex("EA01"), file(bulletin));
    const Id id = bench.hear(message).id;
    bench.restart();
    bench.now_s = midnight_s + 60 * hour_s;
    const Admission repeat = bench.hear(message);
    CHECK(repeat.outcome == Outcome::repeat);
    CHECK_FALSE(repeat.news);
    CHECK(bench.entry(id).repeats == 1);
    bench.now_s = midnight_s + 72 * hour_s;
    CHECK(bench.hear(message).outcome == Outcome::first_copy);
}

TEST_CASE("a number that has wrapped, or that another station uses, is not a repeat") {
    Bench bench;
    std::string reissue = bulletin;
    reissue[22] = '9';
    for (const Message& message :
         {telex("EB01", bulletin), telex("EB01", reissue), telex("EB01", "QRU"), file(bulletin), file(reissue)}) {
        CHECK(bench.hear(message).outcome == Outcome::first_copy);
    }
    Message elsewhere = file(bulletin);
    std::get<NavdatContent>(elsewhere.content).broadcast->station = 24;
    CHECK(bench.hear(elsewhere).outcome == Outcome::first_copy);
    Message national = telex("EB01", bulletin);
    national.frequency_hz = 490e3;
    CHECK(bench.hear(national).outcome == Outcome::first_copy);
}

TEST_CASE("serial 00 is always shown") {
    Bench bench;
    CHECK(bench.hear(telex("EA00")).news);
    CHECK(bench.hear(telex("EA00")).news);
}

TEST_CASE("a better copy replaces a worse one, and keeps its lock") {
    Bench bench;
    std::string poor = bulletin;
    poor.replace(20, 8, "**** *X");
    const Id first = bench.hear(telex("EB01", poor, 0.07)).id;
    bench.write(bench.watch.mark(first, {.read = true, .locked = true}));
    SECTION("with 4% errors or more, the worse one suppresses nothing") {
        CHECK(bench.hear(telex("EB01", poor, 0.07)).news);
    }
    const Admission better = bench.hear(telex("EB01", bulletin));
    CHECK(better.outcome == Outcome::better_copy);
    CHECK(better.news);
    REQUIRE(bench.entries.size() == 1);
    CHECK(bench.entry(better.id).marks.locked);
    CHECK_FALSE(bench.entry(better.id).marks.read);
    CHECK(bench.hear(telex("EB01", poor, 0.07)).outcome == Outcome::repeat);
}

TEST_CASE("a slightly better copy of a good one is no news") {
    Bench bench;
    std::string nearly = bulletin;
    nearly[40] = '*';
    const Id first = bench.hear(telex("ED01", nearly, 0.011)).id;
    bench.write(*bench.watch.acknowledge(bench.watch.alarms().at(0).key));
    const Admission better = bench.hear(telex("ED01", bulletin));
    CHECK(better.change.removed == std::vector{first});
    CHECK_FALSE(better.news);
    CHECK(bench.watch.alarms().empty());
}

TEST_CASE("a text that was cut short is replaced by the whole one") {
    Bench bench;
    Message start = live(NavtexContent{"EB01", "ZCZC EB01\n" + bulletin.substr(0, 30)}, 518e3);
    start.complete = false;
    bench.hear(start);
    CHECK(bench.hear(telex("EB01", bulletin)).outcome == Outcome::better_copy);
}

TEST_CASE("two receivers' copies of one broadcast are one message, even without its header") {
    Bench bench;
    Message headless = live(NavtexContent{.text = "UNLIT\nNNNN"}, 518e3);
    headless.complete = false;
    Message whole = telex("EA00");
    whole.start_unix_s = headless.start_unix_s = midnight_s;
    bench.hear(headless);
    const Admission second = bench.hear(whole);
    CHECK(second.outcome == Outcome::better_copy);
    CHECK(bench.hear(whole).outcome == Outcome::repeat);
    CHECK(bench.entry(second.id).repeats == 0);
    headless.start_unix_s = midnight_s + 10;
    CHECK(bench.hear(headless).outcome == Outcome::first_copy);
}

TEST_CASE("a distress alert that is sent again is a repeat, and a routine call is not") {
    Bench bench;
    const dsc::Call alert = dsc::distress_alert({.mmsi = "232001234", .nature = DscNature::fire});
    dsc::Call damaged = alert;
    damaged.symbols[6] = dsc_lost;
    bench.hear(call(damaged, false));
    CHECK(bench.hear(call(alert)).outcome == Outcome::better_copy);
    CHECK(bench.hear(call(alert)).outcome == Outcome::repeat);
    CHECK(bench.watch.alarms().size() == 1);
    CHECK(bench.hear(call(dsc::distress_alert({.mmsi = "232001234", .nature = DscNature::sinking}))).news);
    CHECK(bench.hear(call(dsc::test_call("232001234", "002320001"))).news);
    CHECK(bench.hear(call(dsc::test_call("232001234", "002320001"))).news);
}

TEST_CASE("a partly received file is repaired after a restart") {
    Bench bench;
    bench.hear(with_gap(file(bulletin), 0, 50, 1));
    bench.restart();
    CHECK_FALSE(bench.enter(with_gap(file(bulletin), 30, 50, 2)).complete);
    bench.restart();
    const Admission last = bench.hear(with_gap(file(bulletin), 60, 20, 3));
    CHECK(last.news);
    REQUIRE(bench.entries.size() == 1);
    const Message mended = bench.read(last.id);
    const auto& content = std::get<NavdatContent>(mended.content);
    CHECK(mended.complete);
    CHECK(std::string(content.data.begin(), content.data.end()) == bulletin);
    CHECK(content.copies == 3);
}

TEST_CASE("parts are not joined without proof that they are of one file") {
    Bench bench;
    std::string other = bulletin;
    other[45] = '#';
    bench.hear(with_gap(file(bulletin), 0, 40, 1));
    SECTION("they differ") {
        CHECK_FALSE(bench.enter(with_gap(file(other), 60, 20, 2)).complete);
    }
    SECTION("they share nothing") {
        CHECK_FALSE(bench.enter(with_gap(file(other), 40, 40, 1)).complete);
    }
}

TEST_CASE("whatever parts of two editions arrive, no stored byte is of the other") {
    dsp::Random random(7);
    const auto pick = [&](std::size_t count) {
        return static_cast<std::size_t>(random.uniform() * static_cast<double>(count));
    };
    std::array<std::string, 2> editions{bulletin, bulletin};
    for (char& c : editions[1]) c = static_cast<char>(c + 1);
    for (int trial = 0; trial < 20; ++trial) {
        Bench bench;
        for (int count = 1; count <= 6; ++count) {
            // Any two of these gaps leave something in common.
            bench.hear(with_gap(file(editions[pick(2)]), pick(50), 1 + pick(30), count));
        }
        CHECK(bench.entries.size() <= 2);
        for (const auto& [id, body] : bench.bodies) {
            const auto is_part_of = [&data = body.second](const std::string& edition) {
                return std::equal(data.begin(), data.end(), edition.begin(),
                                  [](int got, int sent) { return got == 0 || got == sent; });
            };
            CHECK((is_part_of(editions[0]) || is_part_of(editions[1])));
        }
    }
}

}  // namespace
}  // namespace navwatch::watch
