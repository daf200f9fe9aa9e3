#include <fmt/core.h>
#include <csignal>
#include <iostream>

#include "export/video/zoom_keyframes.h"
#include "families/family_list.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

namespace fs = std::filesystem;

/// An animation of 60 frames in which the view rotates.
constexpr const char* rotatingVideo =
    "escape = {julia = true, iterations = 100}\nview.x = 0\n[[keyframe]]\ntime = 0\n[[keyframe]]\ntime = "
    "2\nview.rotation = 720\n";

/// A zoom with twelve frames to a doubling, across the depth where doubles give way to perturbation.
constexpr const char* divingVideo = R"(
view = {x = "0", y = "1"}
animation.fps = 12
[[keyframe]]
time = 0
view.radius = "6.4e-10"
[[keyframe]]
time = 7
view.radius = "5e-12"
view.rotation = 20
)";

std::string frameIn(const std::string& folder, int frame) {
    return fmt::format("{}/{:05}.png", folder, frame);
}

}  // namespace

TEST_CASE("video: frames are numbered from 0, and each is the still at its time") {
    const TempFolder folder;
    const std::string preset = GENERATE("julia-morph", "swaying-tree", "pyramid-flight");
    const Strings options{preset, "--size", "48x27", "--samples", "2", "--set", "animation.fps=0.25"};
    rendered(options + Strings{"-o", folder / "a/%05d.png"});
    const Strings names = namesIn(folder / "a");
    CHECK(names.size() == (preset == "swaying-tree" ? 2 : 8));
    CHECK(names.front() == "00000.png");
    for (const int frame : {0, 1}) {
        rendered(options + Strings{"-o", folder / "still.png", "--time", std::to_string(4 * frame)});
        CHECK(loadPng(folder / "still.png").pixels == loadPng(frameIn(folder / "a", frame)).pixels);
    }
    rendered({frameIn(folder / "a", 1), "-o", folder / "again.png", "--size", "48x27", "--samples", "2"});
    CHECK(loadPng(folder / "again.png").pixels == loadPng(folder / "still.png").pixels);
}

TEST_CASE("video: ffprobe finds every frame, the right colours, and sound of the same length") {
    const TempFolder folder;
    const std::string extension = GENERATE(".mp4", ".WebM", ".gif");
    const std::string out = folder / ("Zoë 分形/-a b'c\":%05d$(x)" + extension);
    const Strings options{sceneFile(folder, rotatingVideo), "--size", "160x90", "--samples", "2"};
    CHECK(rendered(options + Strings{"-o", out}).err.empty());
    CHECK(namesIn(Path(out).parent_path()).size() == 1);
    CHECK(probed(out, "v:0", "nb_read_frames") == "60");
    rendered(options + Strings{"-o", folder / "still.png", "--time", "1.1"});
    const Picture still = loadPng(folder / "still.png");
    Picture shown = still;
    const std::string frames = decodedFrames(out).substr(std::size_t{33} * 3 * still.pixels.size());
    for (std::size_t at = 0; at < 3 * shown.pixels.size(); ++at)
        shown.pixels[at / 3][static_cast<int>(at % 3)] = static_cast<std::uint8_t>(frames[at]);
    CHECK(distanceBetween(shown, still) < 6);
    if (extension == ".gif") return;

    CHECK(probed(out, "v:0", "color_range,color_space,color_transfer,color_primaries") ==
          "tv\nbt709\niec61966-2-1\nbt709");
    const std::vector<float> sound = decodedSound(out);
    CHECK(static_cast<double>(sound.size()) / 8000 == Approx(2).margin(1.0 / 30));
    CHECK(std::ranges::max(sound) > 0.02);
    rendered(options + Strings{"-o", out, "--silent"});
    CHECK(probed(out, "a:0", "codec_name").empty());
}

TEST_CASE("video: sound and picture agree within a frame after five minutes") {
    const TempFolder folder;
    const auto voices = [](const char* muted) {
        return fmt::format("music = {{lead.mute = {0}, bass.mute = {0}, chords.mute = {0}, drums.mute = {0}}}\n",
                           muted);
    };
    const std::string scene =
        sceneFile(folder,
                  "view = {x = 0, radius = 0.01}\nanimation.fps = 23.976\nmusic.tempo = 96\ncolour.scale = 'log'\n"
                  "escape.iterations = 9\n[[keyframe]]\ntime = 0\nease = 'hold'\n" +
                      voices("true") + "[[keyframe]]\ntime = 300\ncolour.inside = '#ffffff'\n" + voices("false") +
                      "[[keyframe]]\ntime = 302\n");
    const std::string out = folder / GENERATE("long.mp4", "long.webm");
    rendered({scene, "-o", out, "--size", "16x16", "--samples", "1"});
    const std::string frames = decodedFrames(out);
    constexpr double frameBytes = 16 * 16 * 3;
    CHECK(static_cast<double>(frames.size()) / frameBytes == 7241);
    const auto flash = std::ranges::find_if(frames, [](char level) { return static_cast<unsigned char>(level) > 200; });
    const std::vector<float> sound = decodedSound(out);
    const auto onset = std::ranges::find_if(sound, [](float sample) { return std::abs(sample) > 0.004; });
    CHECK(static_cast<double>(flash - frames.begin()) / frameBytes == 7193);
    CHECK(static_cast<double>(onset - sound.begin()) / 8000 == Approx(7193 / 23.976).margin(1 / 23.976));
    CHECK(static_cast<double>(sound.size()) / 8000 == Approx(7241 / 23.976).margin(1 / 23.976));
}

TEST_CASE("video: odd sides work, with a word on players") {
    const TempFolder folder;
    const Outcome outcome = rendered({sceneFile(folder, rotatingVideo), "-o", folder / "a.mp4", "--size", "1281x721",
                                      "--samples", "1", "--set", "animation.fps=2"});
    CHECK_THAT(outcome.err, Contains("odd side"));
    CHECK(probed(folder / "a.mp4", "v:0", "width,height") == "1281\n721");
}

TEST_CASE("video: shards in any order give the bytes of one run") {
    const TempFolder folder;
    const Strings options{sceneFile(folder, GENERATE(rotatingVideo, divingVideo)), "--size", "64x36", "--samples", "2"};
    const std::string name = GENERATE("%05d.png", "a.mp4", "a.gif");
    rendered(options + Strings{"-o", folder / ("one/" + name)});
    for (const char* shard : {"3/3", "1/3", "2/3"}) {
        CHECK(namesIn(folder / "many") != namesIn(folder / "one"));
        rendered(options + Strings{"-o", folder / ("many/" + name), "--shard", shard, "--threads", "1"});
    }
    CHECK(areAlike(folder / "one", folder / "many"));
}

TEST_CASE("video: a killed job goes on from where it was") {
    const TempFolder folder;
    const Strings options{sceneFile(folder, rotatingVideo), "--size", "320x180"};
    const std::string name = GENERATE("%05d.png", "a.mp4");
    const Strings job = options + Strings{"-o", folder / ("cut/" + name)};
    rendered(options + Strings{"-o", folder / ("whole/" + name)});

    const Path kept = folder / (name == "a.mp4" ? "cut/a.mp4.parts" : "cut");
    Process first(descantCommand(Strings{"render"} + job));
    REQUIRE(eventually([&] {
        return namesIn(kept).size() >= 5 &&
               (name != "a.mp4" ||
                std::ranges::any_of(filesIn(kept), [](const Path& path) { return hasExtension(path, ".mp4"); }));
    }));
    first.signal(SIGKILL);
    REQUIRE(first.wait().status == -SIGKILL);
    const auto writtenAt = [&] {
        return name == "a.mp4" ? fs::file_time_type() : fs::last_write_time(frameIn(kept, 1));
    };
    const auto before = writtenAt();
    for (const Path& path : filesIn(kept)) {
        if (isTemporary(path)) fs::last_write_time(path, fs::file_time_type::clock::now() - std::chrono::minutes(1));
    }
    CHECK_THAT(rendered(job).err, Contains("resuming"));
    CHECK(writtenAt() == before);
    CHECK(areAlike(folder / "whole", folder / "cut"));
}

TEST_CASE("video: frames of another scene, and damaged ones, are made again") {
    const TempFolder folder;
    const Strings options{sceneFile(folder, rotatingVideo), "--size", "64x36", "--samples", "1"};
    const std::string name = GENERATE("%05d.png", "a.mp4");
    const Strings job = options + Strings{"-o", folder / ("used/" + name)};
    rendered(options + Strings{"-o", folder / ("fresh/" + name)});
    rendered(job + Strings{"--palette", "ember", "--no-assemble"});
    CHECK_THAT(rendered(job + Strings{"--no-assemble"}).err, !Contains("resuming"));
    int turn = 0;
    for (const Path& path : filesIn(folder / (name == "a.mp4" ? "used/a.mp4.parts" : "used"))) {
        std::string bytes = readFile(path);
        ++turn % 2 == 0 ? bytes.resize(bytes.size() - 12) : void(++bytes[bytes.size() - 40]);
        writeFile(path, bytes);
    }
    rendered(job);
    if (name == "a.mp4") CHECK(fs::remove_all(folder / "used/a.mp4.parts") > 1);  // The other scene's pieces.
    CHECK(areAlike(folder / "fresh", folder / "used"));
}

TEST_CASE("video: numbered files of every kind are those of their moments, and resume") {
    const TempFolder folder;
    const auto [extension, keys] = GENERATE(table<std::string, std::string>({
        {".npy", "keyframe = [{time = 0}, {time = 1, view.radius = 0.1}]"},
        {".kfr", "keyframe = [{time = 0}, {time = 1, view.radius = 0.1}]"},
        {".svg", "family = 'curves'\nkeyframe = [{time = 0}, {time = 1, curves.angle = 30}]"},
        {".stl",
         "family = 'solids'\nsolids.shape = 'pyramid'\nkeyframe = [{time = 0, solids.level = 0}, {time = 1, "
         "solids.level = 4}]"},
        {".height.png", "family = 'terrain'\nkeyframe = [{time = 0}, {time = 1, terrain.height = 0.1}]"},
    }));
    CAPTURE(extension);
    const Strings options{sceneFile(folder, "animation.fps = 4\n" + keys), "--size", "32x18"};
    const Strings job = options + Strings{"-o", folder / "n/f%d" + extension};
    rendered(job + Strings{"--shard", "1/2"});
    writeFile(folder / "n/f2" + extension, "damaged");
    CHECK_THAT(rendered(job).err, Contains("resuming: 25%"));
    CHECK(namesIn(folder / "n") == Strings{"f0" + extension, "f1" + extension, "f2" + extension, "f3" + extension});
    rendered(options + Strings{"--time", "0.5", "-o", folder / "one" + extension});
    CHECK(readFile(folder / "n/f2" + extension) == readFile(folder / "one" + extension));
    CHECK(readFile(folder / "n/f2" + extension) != readFile(folder / "n/f0" + extension));
}

TEST_CASE("video: a long one reports its planning, and stops when interrupted") {
    const TempFolder folder;
    const std::string scene =
        sceneFile(folder, "view = {x = 0, y = 1}\nkeyframe = [{time = 0}, {time = 6000, view.radius = '1e-10000'}]");
    const std::string name = GENERATE("%05d.png", "a.mp4");
    Process planning(descantCommand({"render", scene, "-o", folder / ("out/" + name), "--progress"}));
    REQUIRE(eventually([&] { return planning.outputSoFar().find("0.0000\tplanning the film") != std::string::npos; }));
    planning.signal(SIGINT);
    const Outcome outcome = planning.wait();
    CHECK(outcome.status == 128 + SIGINT);
    CHECK_THAT(outcome.out, !Contains("planning the film: 9"));
}

TEST_CASE("video: a zoom that shares work looks like its stills, and does not flicker") {
    const TempFolder folder;
    const std::string engine = GENERATE("cpu", "gpu");
    const std::vector<FrameGroup> groups = planFrameGroups({parseScene(divingVideo), "", {96, 54}});
    CHECK(std::ranges::count_if(groups, [](const FrameGroup& group) { return group.keyframe.has_value(); }) >= 6);
    const Strings options{sceneFile(folder, divingVideo), "--size", "96x54", "--engine", engine};
    rendered(options + Strings{"-o", folder / "shared/%05d.png"});
    rendered(options + Strings{"-o", folder / "alone/%05d.png", "--set", "animation.share=false"});
    for (const char* film : {"shared", "alone"}) {
        std::vector<double> steps;
        for (int frame = 1; frame < 84; ++frame) {
            steps.push_back(
                distanceBetween(loadPng(frameIn(folder / film, frame - 1)), loadPng(frameIn(folder / film, frame))));
        }
        for (std::size_t at = 1; at < steps.size(); ++at) CHECK(steps[at] == Approx(steps[at - 1]).epsilon(0.25));
    }
    for (int frame = 0; frame < 84; ++frame) {
        CHECK(distanceBetween(loadPng(frameIn(folder / "shared", frame)), loadPng(frameIn(folder / "alone", frame))) <
              5);
    }
}

TEST_CASE("video: a shared zoom keeps its colours where the automatic scale moves fast") {
    const TempFolder folder;
    // The view closes in on an embedded Julia set, whose colours go half way round the palette in one doubling.
    const std::string scene = sceneFile(folder, R"(
        view = {x = "-1.7498998570165965555828006264764221", y = "9.8327889252024581738209757003e-6"}
        keyframe = [{time = 0, view.radius = "2.6e-14"}, {time = 1, view.radius = "1.3e-14"}])");
    const int samples = GENERATE(8, 32);
    const Strings options{scene, "--size", "64x36", "--engine", "cpu", "--samples", std::to_string(samples)};
    rendered(options + Strings{"-o", folder / "shared/%05d.png"});
    rendered(options + Strings{"-o", folder / "alone/%05d.png", "--set", "animation.share=false"});
    for (int frame = 0; frame < 30; ++frame) {
        CAPTURE(samples, frame);
        CHECK(distanceBetween(loadPng(frameIn(folder / "shared", frame)), loadPng(frameIn(folder / "alone", frame))) <
              12);
    }
}

TEST_CASE("video: motion blur is the mean of the light while the shutter is open") {
    const TempFolder folder;
    // The picture turns white at the very time of frame 1, so that frame is half white in linear RGB: 188 in sRGB.
    const std::string scene =
        sceneFile(folder,
                  "view = {x = 0, radius = 0.01}\nanimation = {fps = 1, blur = 0.5}\ncolour.inside = '#000000'\n"
                  "[[keyframe]]\ntime = 0\nease = 'hold'\n[[keyframe]]\ntime = 1\ncolour.inside = "
                  "'#ffffff'\n[[keyframe]]\ntime = 3\n");
    rendered({scene, "-o", folder / "%d.png", "--size", "8x8"});
    CHECK(loadPng(folder / "0.png").at(3, 3).g == 0);
    CHECK(loadPng(folder / "1.png").at(3, 3).g == Approx(187.5).margin(0.5));
    CHECK(loadPng(folder / "2.png").at(3, 3).g == 255);
}

TEST_CASE("video: what cannot be made is refused at once") {
    const TempFolder folder;
    const std::string out = folder / "a.mp4";
    for (const auto& [arguments, cause] : std::vector<std::pair<Strings, std::string>>{
             {{"julia", "-o", out}, "nothing moves"},
             {{"julia", "-o", folder / "%05d.png"}, "nothing moves"},
             {{"deep-dive", "-o", out, "--time", "1"}, "--time"},
             {{"deep-dive", "-o", out, "--bits", "16"}, "only a PNG"},
             {{"deep-dive", "-o", out, "--size", "50000x50000"}, "at most"},
             {{"deep-dive", "-o", out, "--shard", "0/3"}, "--shard"},
             {{"deep-dive", "-o", out, "--shard", "4/3"}, "--shard"},
             {{"deep-dive", "-o", out, "--shard", "half"}, "--shard"},
             {{"crown", "-o", out, "--set", "animation.fps=0.01"}, "0 frames"},
         }) {
        const Outcome outcome = runDescant(Strings{"render"} + arguments);
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains(cause));
    }
    const Outcome bare = runDescant({"render", "deep-dive", "-o", out}, {"PATH=" + folder / "empty"});
    CHECK(bare.status == 1);
    CHECK_THAT(bare.err, Contains("apt install ffmpeg"));
    CHECK(namesIn(folder.path()).empty());
}

TEST_CASE("video: a full disk is a clear error, wherever it strikes") {
    const TempFolder folder;
    const std::string scene = sceneFile(folder, rotatingVideo);
    makeFolders(folder / "disk");
    // A small disk that only this process sees.
    const auto onDisk = [&](int kilobytes, const Strings& command) {
        return Process(Strings{"unshare", "-rm", "sh", "-c",
                               R"(mount -t tmpfs -o size="$1"k small "$2" && shift 2 && exec "$@")", "sh",
                               std::to_string(kilobytes), folder / "disk"} +
                       command)
            .wait();
    };
    if (onDisk(4, {"true"}).status != 0) {
        std::cout << "SKIPPED: this user may not make a private mount\n";
        return;
    }
    int failures = 0;
    for (const char* name : {"%05d.png", "a.mp4", "a.gif"}) {
        for (const int kilobytes : {4, 16, 28, 40, 64, 120, 424, 460}) {
            const Outcome outcome = onDisk(kilobytes, descantCommand({"render", scene, "-o", folder / "disk/" + name,
                                                                      "--size", "32x18", "--samples", "1"}));
            CAPTURE(name, kilobytes, outcome.err);
            if (outcome.status == 0) continue;
            ++failures;
            CHECK(outcome.status == 1);
            CHECK_THAT(outcome.err, Contains("No space left") && Contains("disk/"));
        }
    }
    CHECK(failures >= 16);
}

}  // namespace descant::test
