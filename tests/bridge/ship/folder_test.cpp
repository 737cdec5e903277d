#include <fstream>
#include <map>

#include "bridge/ship/backlog.hpp"
#include "tests/bridge/ship/rig.hpp"
#include "tests/support/files.hpp"

namespace navwatch::bridge::ship {
namespace {

using Contents = std::map<std::string, std::string>;

Contents contents_of(const std::filesystem::path& folder) {
    Contents contents;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        contents[entry.path().filename()] = test::read_text(entry.path());
    }
    return contents;
}

std::string folder_settings(const std::filesystem::path& path) {
    return report::dump({{"folder", path.string()}});
}

}  // namespace

TEST_CASE("live files are saved under safe names, and replace nothing") {
    const Scratch scratch;
    std::ofstream(scratch.path / "navtex-EA01.txt") << "mine";
    {
        Rig rig(folder_settings(scratch.path));
        rig.send(live_navtex("EA01", "GALE"));
        rig.send(live_navtex("../x", "ICE"));
        rig.send({.content = NavdatContent{.data = {'M', 'Z'}, .media_type = "application/x-dosexec"},
                  .origin = Origin::live});
        rig.send({.content = NavtexContent{.text = "DRILL"}, .origin = Origin::simulated});
    }
    CHECK(contents_of(scratch.path) == Contents{{"navtex-EA01.txt", "mine"},
                                                {"navtex-EA01_2.txt", "ZCZC EA01\nGALE\nNNNN"},
                                                {"navtex-xxxx.txt", "ZCZC ../x\nICE\nNNNN"},
                                                {"navdat-xx-xxxx-xx-xxx.incomplete.bin", "MZ"}});
}

TEST_CASE("files wait while the folder cannot be written") {
    const Scratch scratch;
    std::ofstream(scratch.path / "disk") << "not a folder";
    Rig rig(folder_settings(scratch.path / "disk/inbox"));
    rig.send(live_navtex("EA01", "GALE"));
    rig.until([&] { return !rig.log.empty(); });
    CHECK_THAT(rig.log, test::mentions("cannot make the folder"));
    std::filesystem::remove(scratch.path / "disk");
    rig.until([&] { return rig.interfaces.status()["folder"]["sent"] == 1; });
    CHECK(contents_of(scratch.path / "disk/inbox").size() == 1);
}

TEST_CASE("a full backlog drops its oldest, even while that is being worked on") {
    Backlog<int> backlog;
    backlog.add(1, Backlog<int>::capacity_bytes);
    const auto first = backlog.front();
    backlog.add(2, 1);
    backlog.done(first);
    CHECK(*backlog.front() == 2);
    CHECK(backlog.health().dropped == 1);
}

}  // namespace navwatch::bridge::ship
