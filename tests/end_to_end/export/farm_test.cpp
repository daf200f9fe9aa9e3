#include <csignal>

#include "base/error.h"
#include "math/decimal.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

/// The processes that render a shard into this folder.
std::vector<pid_t> shardsIn(const TempFolder& folder, const std::string& shard = "") {
    std::vector<pid_t> found;
    for (const Path& process : filesIn("/proc")) {
        try {
            const std::string words = readFileStart(process / "cmdline", 4096);
            const bool isShard = words.starts_with(DESCANT_PROGRAM) &&
                                 words.find(std::string("--shard") + '\0' + shard) != std::string::npos;
            if (isShard && words.find(folder.path().string()) != std::string::npos)
                found.push_back(static_cast<pid_t>(parseInteger(process.filename().string())));
        } catch (const InputError&) {
            continue;  // It has ended, or is no process.
        }
    }
    return found;
}

}  // namespace

TEST_CASE("farm: GNU Parallel runs a killed shard again, and the result is that of one run") {
    const TempFolder folder;
    const std::string name = GENERATE("-a b'c\"%$(x){};.mp4", "{} %05d.png", "poster.png");
    const Strings options{"julia-morph", "--size", name == "poster.png" ? "2400x1350" : "480x270", "--set",
                          "animation.fps=1.5"};
    rendered(options + Strings{"-o", folder / ("one/" + name)});
    // In place of ssh: a shell on this machine that inherits no variable.
    const std::string login = sceneFile(
        folder, "#!/bin/sh\nshift\n[ \"$1\" = -- ] && shift\nexec env -i PATH=\"$PATH\" sh -c \"$*\"\n", "login");
    permissions(Path(login), std::filesystem::perms::owner_all);
    const Strings hosts = name == "poster.png" ? Strings{"--hosts", "1/" + login + " node,:"} : Strings{};
    Process farm(
        descantCommand(Strings{"farm", "--via", "parallel", "--jobs", "3", "-o", folder / ("Zoë `x`/" + name)} +
                       options + hosts),
        {"HOME=" + folder / "home"});
    REQUIRE(eventually([&] {
        return std::ranges::any_of(shardsIn(folder, "2/3"), [](pid_t shard) { return kill(shard, SIGKILL) == 0; });
    }));
    const Outcome outcome = farm.wait();
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, Equals("descant: shard 2 failed; trying again\n"));
    CHECK(namesIn(folder / "Zoë `x`") == namesIn(folder / "one"));
    CAPTURE(name);
    CHECK(areAlike(folder / "one", folder / "Zoë `x`"));
}

TEST_CASE("farm: an interruption ends its shards") {
    const TempFolder folder;
    Process farm(descantCommand({"farm", "deep-dive", "--via", "parallel", "--jobs", "2", "-o", folder / "a.mp4"}),
                 {"HOME=" + folder / "home"});
    REQUIRE(eventually([&] { return !shardsIn(folder).empty(); }));
    farm.signal(SIGINT);
    CHECK(farm.wait().status == 128 + SIGINT);
    CHECK(eventually([&] { return shardsIn(folder).empty(); }));
}

TEST_CASE("farm: it says why it cannot go on") {
    const TempFolder folder;
    const Strings job{"farm", "julia", "-o", folder / "a.png", "--size", "64x36", "--jobs", "2"};
    const Outcome failed = runDescant(job + Strings{"--via", "parallel", "--engine", "gpu"},
                                      {"MESA_GL_VERSION_OVERRIDE=4.1", "HOME=" + folder / "home"});
    CHECK(failed.status == 1);
    CHECK_THAT(failed.err, Contains("shard 1 failed 3 times") && Contains("OpenGL 4.3"));
    CHECK_THAT(runDescant(job + Strings{"--via", "slurm"}, {"PATH=" + folder / "empty"}).err,
               Contains("sbatch is not on the PATH"));
    CHECK_THAT(runDescant(job + Strings{"--via", "parallel"}, {"PATH=" + folder / "empty"}).err,
               Contains("apt install parallel"));
    CHECK(runDescant(job + Strings{"--via", "pigeon"}).status == 2);
    CHECK(runDescant(job + Strings{"--via", "parallel", "--hosts-file", folder / "missing"}).status == 2);
}

}  // namespace descant::test
