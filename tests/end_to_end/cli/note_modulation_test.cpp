#include "scene/animation/note_modulation.h"
#include "families/family_list.h"
#include "midi/song.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/tunes.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

using namespace music;

}  // namespace

TEST_CASE("note modulation: a MIDI file travels in the scene, moves the film, and is its soundtrack") {
    const TempFolder folder;
    const Song song{.parts = {{"tune", 0, 73, {{2 * ticksPerBeat, 3 * ticksPerBeat, 69, 110}}}}};
    writeFile(folder / "tune.mid", song.file().bytes());
    writeFile(folder / "scene.toml",
              runDescant({"show", "julia", "--midi", folder / "tune.mid", "--set", "animation.fps=4"}).out);
    remove(Path(folder / "tune.mid"));
    const Scene scene = parseScene(readFile(folder / "scene.toml"));
    CHECK(secondsOf(scene) == Approx(2.5));
    CHECK(scene[params::notesTune] == tuneValue(song.file()));

    const Strings small{"--size", "64x36", "--samples", "1"};
    rendered(Strings{folder / "scene.toml", "-o", folder / "film.mp4"} + small);
    CHECK(probed(folder / "film.mp4", "v:0", "nb_frames") == "10");
    const std::vector<float> sound = decodedSound(folder / "film.mp4");
    const auto loud = std::ranges::find_if(sound, [](float sample) { return std::abs(sample) > 0.005; });
    CHECK(static_cast<double>(loud - sound.begin()) / 8000 == Approx(1).margin(0.06));

    rendered(Strings{folder / "scene.toml", "-o", folder / "frames/%d.png"} + small);
    const Picture atRest = renderPicture(presetWith("julia"), {64, 36});
    CHECK(agreement(loadPng(folder / "frames/4.png"), atRest, 0) == 1);
    CHECK(agreement(loadPng(folder / "frames/5.png"), atRest, 8) < 0.9);
    rendered(Strings{folder / "frames/5.png", "-o", folder / "again.png"} + small);
    CHECK(agreement(loadPng(folder / "again.png"), loadPng(folder / "frames/5.png"), 0) == 1);
    CHECK_THROWS_WITH(with(scene, {"notes.tune=song.mid"}), Contains("--midi FILE"));
}

}  // namespace descant::test
