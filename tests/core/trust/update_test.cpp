#include "tests/core/trust/fixtures.hpp"

namespace navwatch::trust {

TEST_CASE("version 1 of an update stays as it is") {
    // From Python's hashlib and cryptography, by the description in docs/keys.md.
    CHECK(to_hex(Receiver().subjects_update(258, "Whales")) ==
          "4e57550001cf878085b89626e9020000000000000102636f64652c6e616d650a352c5768616c65730adb3ae47a5c2816"
          "fb1cf4a68527be3ffeacfddc20a8964a6d657bfd5c86fc8dbc301425026d23d0aaf341c5287fe74236f96855616e8a6b"
          "80977abccd49ad7a00");
}

TEST_CASE("only a newer update is installed") {
    Receiver receiver;
    const auto outcome = [&](const std::string& file) {
        return examine_update(sodium(), receiver.holdings, file).outcome;
    };
    install_file(sodium(), receiver.holdings, receiver.subjects_update(5, "Whales"));
    CHECK(outcome(receiver.subjects_update(5, "Whales")) == Outcome::installed);
    CHECK(outcome(receiver.subjects_update(5, "Seals")) == Outcome::not_newer);
    CHECK_THROWS_WITH(install_file(sodium(), receiver.holdings, receiver.subjects_update(4, "Seals")),
                      test::mentions("not newer than update 5"));
    CHECK(receiver.holdings.subjects() == Subjects{{5, "Whales"}});
    install_file(sodium(), receiver.holdings, receiver.subjects_update(256, "Seals"));
    CHECK(receiver.holdings.subjects() == Subjects{{5, "Seals"}});
    receiver.holdings.remove_key(receiver.coast.id);
    CHECK(receiver.holdings.subjects().empty());
}

TEST_CASE("an update adds stations, and changes those of the built-in table") {
    Receiver receiver;
    stations::Station renamed = stations::built_in().front();
    renamed.name = "Renamed";
    const stations::Station added{
        .system = System::navdat, .frequency_hz = 500e3, .code = "1/23", .name = "New", .position = {54, 10}};
    install_file(sodium(), receiver.holdings,
                 sign_update(sodium(), receiver.coast, Table::stations, 1, stations::to_csv({renamed, added})));
    const std::vector<stations::Station> table = receiver.holdings.stations();
    CHECK(table.size() == stations::built_in().size() + 1);
    for (const char* name : {"Renamed", "New"}) {
        CHECK(std::ranges::count(table, name, &stations::Station::name) == 1);
    }
}

TEST_CASE("an update with no trusted signature is refused") {
    const Receiver receiver;
    const auto outcome = [&](const std::string& file) {
        return examine_update(sodium(), receiver.holdings, file).outcome;
    };
    CHECK(outcome(sign_update(sodium(), key_of(KeyKind::signing, "pirate"), Table::subjects, 9, "5,x")) ==
          Outcome::unknown_key);
    CHECK(outcome("#!/bin/sh\n") == Outcome::foreign);
    const std::string good = receiver.subjects_update(5, "Whales");
    for (std::size_t at = 13; at < good.size(); ++at) {
        std::string changed = good;
        changed[at] ^= 1;
        CHECK(outcome(changed) == Outcome::altered);
    }

    SECTION("and so is a signed file that is no table") {
        std::string software = good.substr(0, good.size() - signature_bytes);
        software[13] = 3;
        const Finding finding =
            examine_update(sodium(), receiver.holdings, software + sodium().sign(software, receiver.coast.bytes));
        CHECK(finding.outcome == Outcome::unusable);
        CHECK_THAT(finding.text, test::mentions("software is never run"));
    }
}

TEST_CASE("subjects are read as spreadsheets save them") {
    const Subjects expected{{5, "Wale, Robben"}, {6, "=Eis"}};
    for (const std::string& csv :
         {to_csv(expected), std::string("\xEF\xBB\xBFsep=;\r\nCode;Name\r\n05;Wale, Robben\r\n;\r\n6;=Eis\r\n"),
          std::string("5\tWale, Robben\n6\t=Eis")}) {
        CHECK(parse_subjects(csv) == expected);
    }
    CHECK_THROWS_WITH(parse_subjects("5,a\n64,b"), "line 2: the code must be from 1 to 63");
    CHECK_THROWS_WITH(parse_subjects("5,a\n5,b"), "line 2: subject 5 is there twice");
    CHECK_THROWS_WITH(parse_subjects("5"), test::mentions("line 1: the name"));
    CHECK_THROWS_WITH(parse_subjects("code,name"), test::mentions("no subject"));
}

}  // namespace navwatch::trust
