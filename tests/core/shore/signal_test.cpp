#include "core/shore/signal.hpp"

#include <algorithm>

#include "core/shore/channel_monitor.hpp"
#include "tests/core/shore/studio.hpp"

namespace navwatch::shore::studio {
namespace {

const std::string short_navtex = R"("system": "navtex", "phasing": 1.5, "messages": [{"text": "GALE 8"}])";
const std::string short_navdat = R"("presignal": 2, "messages": [{"file": "900"}])";

double power_db(const Take& take, double from_s, double to_s) {
    const auto at = [&](double time_s) { return static_cast<std::size_t>(time_s * take.plan.sample_rate_hz); };
    double sum = 0;
    for (std::size_t i = at(from_s); i < at(to_s); ++i) sum += dsp::power(take.samples.at(i));
    return dsp::to_db(sum / static_cast<double>(at(to_s) - at(from_s)));
}

TEST_CASE("the level and the noise are as asked, in I/Q and in audio") {
    for (const std::string format : {"cf32", "f32"}) {
        const Take take = record(short_navtex, {{"format", format}, {"level", "-30"}, {"snr", "20"}});
        const double noise_band_hz = format == "f32" ? 6'000 : 12'000;
        const double noise_db = power_db(take, 0, 0.95);
        CHECK(noise_db == Approx(-50 + dsp::to_db(noise_band_hz / 300)).margin(0.2));
        CHECK(dsp::to_db(dsp::from_db(power_db(take, 1, 6)) - dsp::from_db(noise_db)) == Approx(-30).margin(0.2));
    }
}

TEST_CASE("the receiver measures the conditions that were asked for") {
    const Take take = record(short_navdat, {{"snr", "15"}, {"offset", "-37"}, {"rate", "22050"}, {"center", "503k"}});
    const Message message = take.received(System::navdat).at(0);
    CHECK(message.complete);
    CHECK(message.snr_db == Approx(15).margin(1));
    CHECK(message.offset_hz == Approx(-37).margin(0.5));
}

TEST_CASE("a clock error stretches the whole run") {
    const Take exact = record(short_navtex);
    const Take fast = record(short_navtex, {{"clock_ppm", "10000"}});
    const auto last_sound = [](const Take& take) {
        return static_cast<double>(take.samples.rend() -
                                   std::find_if(take.samples.rbegin(), take.samples.rend(),
                                                [](dsp::Sample x) { return dsp::power(x) > 1e-3; }));
    };
    CHECK(last_sound(fast) == Approx(last_sound(exact) / 1.01).margin(3));
}

TEST_CASE("fading and lightning follow the seed") {
    for (Typed conditions : {Typed{{"fading", "disturbed"}}, Typed{{"lightning", "5"}}}) {
        const std::vector<dsp::Sample> first = record(short_navtex, conditions).samples;
        CHECK((first == record(short_navtex, conditions).samples));
        conditions["seed"] = "2";
        CHECK((first != record(short_navtex, conditions).samples));
    }
}

TEST_CASE("a station that is switched on late, even in mid-broadcast, gives the samples of one that ran all along") {
    const std::string network = R"("start": "2026-03-01T00:00:00Z", "presignal": 2,
        "messages": [{"file": "2000", "every": "7s"}, {"text": "MAYDAY", "priority": "distress", "not_before": "16s"}])";
    const Typed signal{{"format", "cf32"}, {"rate", "16000"}, {"center", "501k"}};
    const Take all_along = record(network, signal, {midnight_unix_s, 20});
    for (const std::int64_t late_s : {7, 9, 16, 17}) {
        const Take late = record(network, signal, {midnight_unix_s + late_s, 20 - late_s});
        INFO(late_s);
        CHECK(std::equal(late.samples.begin(), late.samples.end(), all_along.samples.begin() + late_s * 16'000,
                         all_along.samples.end()));
    }
    CHECK(power_db(all_along, 6, 7) < -200);
    CHECK(power_db(all_along, 7, 7.02) > -23);
    CHECK(power_db(all_along, 15.9, 16) > -23);
    CHECK(power_db(all_along, 16.01, 17) < -200);
}

TEST_CASE("whole-numbered samples have a dither that depends on the time alone") {
    const std::string network = R"("start": "2026-03-01T00:00:02Z", )" + short_navtex;
    const Take early = record(network, {{"format", "cu8"}}, {midnight_unix_s, 3});
    const Take late = record(network, {{"format", "cu8"}}, {midnight_unix_s + 1, 2});
    CHECK(power_db(early, 0, 2) == Approx(dsp::to_db(2 * 0x1p-14 / 6)).margin(0.2));
    CHECK(std::equal(late.samples.begin(), late.samples.end(), early.samples.begin() + 12'000));
}

TEST_CASE("NAVDAT states its station, its time and the count of each broadcast") {
    const Take take = record(R"("navarea": 3, "station": 85, "presignal": 1, "slots": [{"start": "14:10"}],
                                "messages": [{"text": "a", "every": "5s"}], "start": "2026-03-01T00:00:00Z")",
                             {{"rate", "12k"}}, {midnight_unix_s + 51'000 + 9, 5});
    const auto content = std::get<NavdatContent>(take.received(System::navdat).at(0).content);
    CHECK(content.broadcast == NavdatBroadcast{3, 85, 14, 10, 1});
    CHECK(content.head.value().broadcast_count == 3);
}

TEST_CASE("NAVTEX messages share one broadcast") {
    const Take take = record(R"("system": "navtex", "phasing": 1.5, "station": "K",
                                "messages": [{"text": "one"}, {"text": "two", "priority": "distress"}])",
                             {{"rate", "2k"}, {"snr", "20"}});
    const std::vector<Message> messages = take.received(System::navtex);
    REQUIRE(messages.size() == 2);
    CHECK(std::get<NavtexContent>(messages[0].content).id == "KD02");
    CHECK(std::get<NavtexContent>(messages[1].content).id == "KA01");
}

TEST_CASE("a signal that does not fit the samples is refused") {
    const auto plan = [](const Typed& fields) { return read_signal_plan({}, typed(fields)); };
    CHECK_THROWS_WITH(plan({{"rate", "8000"}}), test::mentions("rate: a signal 9542 Hz wide"));
    CHECK_THROWS_WITH(plan({{"center", "400k"}}), test::mentions("needs 209542 S/s"));
    CHECK_THROWS_WITH(plan({{"format", "s16"}, {"center", "500k"}}), test::mentions("center: for audio"));
    CHECK_THROWS_WITH(plan({{"offset", "30k"}}), test::mentions("offset: "));
    CHECK_THROWS_WITH(plan({{"snr", "nan"}}), test::mentions("snr: "));
}

/// Of each second: '#' for busy.
std::string occupancy(const Take& take, const Service& service, std::optional<double> busy_above_dbfs = {}) {
    ChannelMonitor monitor({take.band(), service.frequency_hz, bandwidth_hz(service), busy_above_dbfs});
    std::string seconds;
    const auto rate = static_cast<std::size_t>(take.plan.sample_rate_hz);
    for (std::size_t from = 0; from + rate <= take.samples.size(); from += rate) {
        monitor.process(std::span(take.samples).subspan(from, rate));
        seconds += monitor.take() == Occupancy::busy ? '#' : '.';
    }
    return seconds;
}

TEST_CASE("the monitor hears a weak signal on the channel, but not lightning or a neighbour") {
    const Service navtex = read_service(typed({{"system", "navtex"}}));
    const Timeline::Config minute{.duration_s = 60};
    const std::string quiet(51, '.');
    CHECK(occupancy(record(short_navtex, {{"snr", "0"}}, minute), navtex).substr(0, 7) == ".######");
    CHECK(occupancy(record(short_navtex, {{"snr", "0"}, {"format", "f32"}}, minute), navtex).substr(9) == quiet);
    CHECK(occupancy(record(short_navtex, {{"snr", "0"}, {"lightning", "20"}}, minute), navtex).substr(9) == quiet);
    CHECK(occupancy(record(short_navtex, {{"snr", "30"}, {"offset", "3k"}}), navtex).find('#') == std::string::npos);

    CHECK(occupancy(record(short_navdat, {{"snr", "0"}}), {}) == ".##..");
    const Take narrow = record(R"("frequency": "502k", )" + short_navtex, {{"snr", "5"}, {"rate", "48k"}});
    CHECK(occupancy(narrow, {}).substr(0, 4) == ".###");
}

TEST_CASE("the monitor takes a fixed threshold, and refuses a band without the channel") {
    const Service navtex = read_service(typed({{"system", "navtex"}}));
    const Take take = record(short_navtex, {{"level", "-40"}, {"format", "f32"}});
    CHECK(occupancy(take, navtex, -41).substr(0, 3) == ".##");
    CHECK(occupancy(take, navtex, -39).substr(0, 3) == "...");
    CHECK_THROWS_WITH(occupancy(take, {}), test::mentions("does not hold the channel on 500 kHz"));
}

}  // namespace
}  // namespace navwatch::shore::studio
