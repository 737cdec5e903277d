#include "tests/bridge/ship/rig.hpp"

namespace navwatch::bridge::ship {

TEST_CASE("everything is off until it is configured") {
    Rig rig(GENERATE("null", "{}"));
    rig.send(live_navtex("EA01", "GALE"));
    CHECK(report::dump(rig.interfaces.status()) == R"({"ports":[],"folder":null,"mqtt":null})");
    CHECK_FALSE(rig.interfaces.wants_status());
}

TEST_CASE("a bad setting is refused by its name") {
    const auto port = [](const std::string& fields) { return R"({"ports":[{"type":"gpsd"},{)" + fields + "}]}"; };
    const std::pair<std::string, std::string> cases[] = {
        {"[]", "interfaces must be an object"},
        {R"({"port":[]})", "interfaces.port is not a setting here; there are: folder, mqtt, ports"},
        {R"({"ports":{}})", "interfaces.ports must be a list"},
        {R"({"folder":7})", "interfaces.folder must be"},
        {port(R"("type":"tcp")"), "interfaces.ports[1].type must be one of: tcp_listen,"},
        {port(R"("type":"tcp_listen")"), "ports[1].send is missing"},
        {port(R"("type":"tcp_listen","sends":["nrx"])"), "ports[1].sends is not a setting"},
        {port(R"("type":"tcp_listen","send":["ais"])"), "ports[1].send must be one of"},
        {port(R"("type":"tcp_listen","send":["zczc","nrx"])"), "ports[1].send cannot mix"},
        {port(R"("type":"tcp_listen","port":4294977406)"), "ports[1].port must be a whole number from 0 to 65535"},
        {port(R"("type":"tcp_listen","address":"plotter")"), "ports[1].address must be an IP address"},
        {port(R"("type":"tcp_connect","send":["nrx"])"), "ports[1].host is missing"},
        {port(R"("type":"udp_listen","send":["nrx"])"), "ports[1].send is not a setting"},
        {port(R"("type":"udp_listen","interface":"eth0")"), "ports[1].interface must be"},
        {port(R"("type":"serial","device":"x","baud":4801)"), "ports[1].baud must be a standard rate"},
        {R"({"mqtt":{"host":"localhost","topic":"a/#"}})", "interfaces.mqtt.topic must"},
        {R"({"mqtt":{"host":"localhost","password":"x"}})", "interfaces.mqtt.username is missing"},
        {R"({"mqtt":{"host":"localhost","tls":{"key_file":"x"}}})", "interfaces.mqtt.tls.key_file and"},
    };
    for (const auto& [settings, complaint] : cases) {
        CHECK_THROWS_WITH(ShipInterfaces::check(report::Json::parse(settings)), test::mentions(complaint));
    }
}

}  // namespace navwatch::bridge::ship
