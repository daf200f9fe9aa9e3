// Nothing that a user has made is lost without their consent. window_files_test.cpp tests this for the window.
#include <csignal>

#include "export/video/ffmpeg.h"
#include "export/video/media_check.h"
#include "scene/animation/tunes.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

/// Returns the arguments that render 24 frames, which make three segments.
Strings videoOfThreeSegments(const TempFolder& folder, const std::string& name) {
    const std::string scene =
        sceneFile(folder, "animation.fps = 12\nkeyframe = [{time = 0}, {time = 2, view.rotation = 90}]");
    return {"render", scene, "--size", "64x36", "--samples", "1", "--silent", "-o", folder / ("out/" + name)};
}

/// The environment for an ffmpeg that is a shell script. In it `real` runs the real one, and $output is its file.
Strings scriptedFfmpeg(const TempFolder& folder, const std::string& commands) {
    scriptFile(folder, "bin/ffmpeg",
               "for output; do :; done\noutput=${output#file:}\nreal() { \"$REAL_FFMPEG\" \"$@\"; }\n" + commands);
    return {"PATH=" + folder / "bin:/usr/bin:/bin", "REAL_FFMPEG=" + findFfmpeg().string()};
}

}  // namespace

TEST_CASE("lost work: an input that is also the output is kept beside it") {
    const TempFolder folder;
    const std::string song = folder / "song.mid";
    const std::string original = openTune("greensleeves").bytes();
    writeFile(song, original);
    std::filesystem::create_symlink(song, folder / "link.mid");
    const std::array<Strings, 4> commands{{{"vary", song, "-o", song},
                                           {"vary", song, "-o", folder / "link.mid"},
                                           {"vary", folder / "link.mid", "-o", folder / "./song.mid"},
                                           {"music", "julia", "--midi", song, "--bars", "1", "-o", song}}};
    const Strings& command = commands.at(GENERATE(0, 1, 2, 3));
    CHECK_THAT(runDescant(command).err, Contains("the original is kept as") && Contains("song.orig.mid"));
    CHECK(readFile(folder / "song.orig.mid") == original);
    const std::string first = readFile(song);
    CHECK(first != original);
    CHECK(runDescant(command).status == 0);
    CHECK(readFile(folder / "song.orig.mid") == original);
    CHECK(readFile(folder / "song.orig-2.mid") == first);
}

TEST_CASE("lost work: a recording or a picture outlasts its own result, and a failed run makes no copy") {
    const TempFolder folder;
    REQUIRE(runDescant({"music", "julia", "--bars", "2", "-o", folder / "drums.wav"}).status == 0);
    rendered({"julia", "-o", folder / "a.png", "--size", "32x18"});
    const std::string drums = readFile(folder / "drums.wav");
    CHECK(runDescant({"render", folder / "a.png", "-o", folder / "a.png", "--size", "0x0"}).status == 2);
    CHECK(namesIn(folder.path()) == Strings{"a.png", "drums.wav"});
    CHECK(runDescant({"signature", folder / "drums.wav", "-o", folder / "drums.wav"}).status == 0);
    CHECK(readFile(folder / "drums.orig.wav") == drums);
    rendered({folder / "a.png", "-o", folder / "a.png", "--size", "16x9"});
    CHECK(loadPng(folder / "a.orig.png").size == Size{32, 18});
}

TEST_CASE("lost work: a read-only output is refused before any work") {
    const TempFolder folder;
    const auto [command, output, file] =
        GENERATE(table<std::string, std::string, std::string>({{"render", "a.png", "a.png"},
                                                               {"render", "a.mp4", "a.mp4"},
                                                               {"render", "%05d.png", "00007.png"},
                                                               {"music", "a.wav", "a.wav"}}));
    writeFile(folder / file, "precious");
    std::filesystem::permissions(folder / file, std::filesystem::perms::owner_read);
    const Outcome outcome = runDescant({command, "julia-morph", "-o", folder / output});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(file + ": it is read-only"));
    CHECK(readFile(folder / file) == "precious");
    CHECK(namesIn(folder.path()) == Strings{file});
}

TEST_CASE("lost work: an export leaves the pieces of another to the same name") {
    const TempFolder folder;
    const Strings large{"julia", "-o", folder / "a.png", "--size", "1000x2000", "--samples", "1"};
    rendered(large + Strings{"--shard", "1/2"});
    const Strings pieces = namesIn(folder / "a.png.parts");
    REQUIRE_FALSE(pieces.empty());
    CHECK_THAT(rendered({"julia", "-o", folder / "a.png", "--size", "32x18"}).err, Contains("another export"));
    CHECK(namesIn(folder / "a.png.parts") == pieces);
    CHECK_THAT(rendered(large).err, Contains("resuming") && !Contains("another export"));
    CHECK(namesIn(folder.path()) == Strings{"a.png"});
}

TEST_CASE("lost work: waiting frames are used again only as far as they are sound") {
    const TempFolder folder;
    REQUIRE(runDescant(videoOfThreeSegments(folder, "whole.mp4")).status == 0);
    const Strings job = videoOfThreeSegments(folder, "a.mp4");
    REQUIRE(runDescant(job, scriptedFfmpeg(folder, R"(case "$*" in *.rgb*) exit 1 ;; esac; real "$@")")).status == 1);
    const auto [extension, intactFraction] =
        GENERATE(table<std::string, double>({{".rgb", 0}, {".rgb", 0.6}, {".rgb", 1}, {".crc", 0.3}}));
    int damaged = 0;
    for (const Path& path : filesIn(folder / "out/a.mp4.parts")) {
        if (!hasExtension(path, extension)) continue;
        const std::string bytes = readFile(path);
        const auto kept = static_cast<std::size_t>(intactFraction * static_cast<double>(bytes.size()));
        writeFile(path, bytes.substr(0, kept) + std::string(bytes.size() - kept, '\0'));
        ++damaged;
    }
    REQUIRE(damaged > 0);
    CHECK(runDescant(job).status == 0);
    CHECK(readFile(folder / "out/a.mp4") == readFile(folder / "out/whole.mp4"));
}

TEST_CASE("lost work: an ffmpeg that writes nothing or a part, and reports success, leaves the old film") {
    const TempFolder folder;
    const std::string name = GENERATE("a.mp4", "a.webm", "a.gif");
    const std::string fault =
        GENERATE("exit 0", R"(case "$*" in *concat*) exit 0 ;; esac; real "$@")",
                 R"(real "$@"; case "$*" in *concat*-bitexact*) truncate -s -9 "$output" ;; esac)");
    CAPTURE(name, fault);
    writeFile(folder / ("out/" + name), "precious");
    const Outcome outcome = runDescant(videoOfThreeSegments(folder, name), scriptedFfmpeg(folder, fault));
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, Contains("empty or cut short"));
    CHECK(readFile(folder / ("out/" + name)) == "precious");
}

TEST_CASE("lost work: an ffmpeg that prints a harmless line makes its film") {
    const TempFolder folder;
    const Strings chatty = scriptedFfmpeg(folder, R"(echo "libva error: no display" >&2; echo hello; real "$@")");
    CHECK(runDescant(videoOfThreeSegments(folder, "a.mp4"), chatty).status == 0);
    CHECK(probed(folder / "out/a.mp4", "v:0", "nb_read_frames") == "24");
    CHECK(isCompleteMediaFile(folder / "out/a.mp4"));
}

TEST_CASE("lost work: the next run removes a killed export's hidden file, and not a running one's") {
    const TempFolder folder;
    const Strings endless = descantCommand({"music", "julia", "--bars", "5000", "-o", folder / "long.wav"});
    const Strings brief{"music", "julia", "--bars", "1", "-o", folder / "a.mid"};
    Process running(endless);
    REQUIRE(eventually([&] { return namesIn(folder.path()).size() == 1; }));
    REQUIRE(runDescant(brief).status == 0);
    CHECK(namesIn(folder.path()).size() == 2);
    running.signal(SIGKILL);
    REQUIRE(running.wait().status == -SIGKILL);
    REQUIRE(runDescant(brief).status == 0);
    CHECK(namesIn(folder.path()) == Strings{"a.mid"});
}

}  // namespace descant::test
