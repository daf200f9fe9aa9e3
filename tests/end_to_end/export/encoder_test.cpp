#include <fmt/core.h>

#include "export/video/ffmpeg.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

/// The environment for an ffmpeg that lacks some encoders. It is the real one, given other names for those, so its
/// errors are real. Debian's has no OpenH264, so x264 stands in for that; its arguments go to the file "calls".
Strings ffmpegWithout(const TempFolder& folder, const std::string& encoders) {
    scriptFile(folder, "bin/ffmpeg",
               fmt::format(R"(
echo "$*" >>"${{0%/bin/ffmpeg}}/calls"
for word; do
    shift
    case $word in
    {}) word=missing-$word ;;
    libopenh264) word=libx264 ;;
    esac
    set -- "$@" "$word"
done
exec "$REAL_FFMPEG" "$@")",
                           encoders));
    return {"PATH=" + folder / "bin", "REAL_FFMPEG=" + findFfmpeg().string()};
}

/// Returns the arguments that render 24 frames, which make three segments.
Strings shortVideo(const TempFolder& folder, const std::string& name, const std::string& size = "64x36") {
    const std::string scene =
        sceneFile(folder, "animation.fps = 12\nkeyframe = [{time = 0}, {time = 2, escape.iterations = 50}]");
    return {"render", scene, "--size", size, "--samples", "1", "-o", folder / ("out/" + name)};
}

}  // namespace

TEST_CASE("encoders: a film that ffmpeg cannot encode is refused before any frame is drawn") {
    const TempFolder folder;
    const auto [missing, name, size, advice] = GENERATE(table<std::string, std::string, std::string, std::string>({
        {"libx264|libopenh264", "a.mp4", "64x36", "Write a .webm"},
        {"libx264", "a.mp4", "65x36", "even sides"},
        {"aac", "a.mp4", "64x36", "--silent"},
        {"libvpx-vp9", "a.webm", "64x36", "Write a .mp4"},
        {"libopus|libvorbis", "a.webm", "64x36", "--silent"},
    }));
    const Outcome outcome = runDescant(shortVideo(folder, name, size), ffmpegWithout(folder, missing));
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, Contains("Unknown encoder") && Contains(advice));
    CHECK(namesIn(folder / "out").empty());
}

TEST_CASE("encoders: another encoder takes the place of a missing one") {
    const TempFolder folder;
    REQUIRE(
        runDescant(shortVideo(folder, "a.mp4") + Strings{"--silent"}, ffmpegWithout(folder, "libx264|aac")).status ==
        0);
    CHECK(probed(folder / "out/a.mp4", "v:0", "codec_name,nb_read_frames") == "h264\n24");
    REQUIRE(runDescant(shortVideo(folder, "a.webm"), ffmpegWithout(folder, "libopus")).status == 0);
    CHECK(probed(folder / "out/a.webm", "a:0", "codec_name") == "vorbis");
}

TEST_CASE("encoders: all of a video's segments come from the encoder that made the first") {
    const TempFolder folder;
    const Strings job = shortVideo(folder, "a.mp4");
    const Strings firstShard = job + Strings{"--shard", "1/3"};

    SECTION("which a fuller ffmpeg follows") {
        REQUIRE(runDescant(firstShard, ffmpegWithout(folder, "libx264")).status == 0);
        writeFile(folder / "calls", "");
        const Outcome resumed = runDescant(job, ffmpegWithout(folder, "none"));
        CHECK(resumed.status == 0);
        CHECK_THAT(resumed.err, Contains("resuming"));
        CHECK_THAT(readFile(folder / "calls"),
                   Contains("-bitexact -c:v libopenh264") && !Contains("-bitexact -c:v libx264"));
    }
    SECTION("and one without it says so") {
        REQUIRE(runDescant(firstShard, ffmpegWithout(folder, "none")).status == 0);
        const bool isFromFirstRelease = GENERATE(false, true);
        for (const Path& path : filesIn(folder / "out/a.mp4.parts")) {
            if (isFromFirstRelease && hasExtension(path, ".txt")) remove(path);
        }
        const Outcome refused = runDescant(job, ffmpegWithout(folder, "libx264"));
        CHECK(refused.status == 1);
        CHECK_THAT(refused.err, Contains("begun with the encoder libx264") && Contains("a.mp4.parts"));
        CHECK(runDescant(job, ffmpegWithout(folder, "none")).status == 0);
    }
    CHECK(probed(folder / "out/a.mp4", "v:0", "nb_read_frames") == "24");
}

}  // namespace descant::test
