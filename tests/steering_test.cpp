#include "scene/animation/note_modulation.h"

#include "devices/gl_context.h"
#include "families/escape/model/parameters.h"
#include "families/family_list.h"
#include "families/points/model/parameters.h"
#include "midi/song.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/tunes.h"
#include "scene/file/scene_file.h"
#include "scene/types/exact.h"
#include "support/catch.h"
#include "support/desktop.h"
#include "support/exports.h"
#include "support/tunes.h"

namespace descant::test {

using namespace music;

TEST_CASE("steering: a note moves what its way names, while it sounds and fades, and no longer") {
    const std::vector<TimedNote> chord{{1, 2, 60, 100}, {1, 2, 64, 100}, {1, 2, 79, 100}};
    for (const auto& [name, key] : {std::pair{"rabbit", &params::escapeConstant},
                                    {"mandelbrot", &params::viewWarp},
                                    {"gingerbread-man", &params::pointsStart},
                                    {"chord-gaskets", &params::pointsVertices},
                                    {"barnsley-fern", &params::pointsMaps},
                                    {"dla", &params::colourOffset}}) {
        CAPTURE(name);
        const Scene scene = presetWith(name, {"notes.fade=0.5", "notes.amount=1"});
        CHECK(modulated(scene, chord, 1) == scene);
        CHECK(modulated(scene, chord, 2.5) == scene);
        CHECK(modulated(with(scene, {"notes.steer=off"}), chord, 1.5)[*key] == scene[*key]);
        CHECK(modulated(scene, chord, 2.3)[*key] != scene[*key]);
        CHECK(distanceBetween(renderPicture(modulated(scene, chord, 1.5), {96, 54}), renderPicture(scene, {96, 54})) >
              0.5);
    }
    const Value vertices = modulated(presetWith("chord-gaskets"), chord, 1.5)[params::pointsVertices];
    for (std::size_t name = 0; name < 12; ++name)
        CHECK(realOf(vertices.asList()[name].asList()[2]) ==
              Approx(name == 0 || name == 4 || name == 7 ? 1 : 0).margin(0.01));
}

TEST_CASE("steering: the pedal holds notes, and all notes off ends them") {
    NoteTracker tracker;
    tracker.process({0, MidiMessage::of(MidiMessage::Control, 0, MidiMessage::Sustain, 127)});
    tracker.process({1, MidiMessage::of(MidiMessage::NoteOn, 0, 60, 90)});
    tracker.process({2, MidiMessage::of(MidiMessage::NoteOn, 0, 60, 0)});
    tracker.process({3, MidiMessage::of(MidiMessage::NoteOn, 1, 62, 90)});
    tracker.process({4, MidiMessage::of(MidiMessage::Control, 0, MidiMessage::Sustain, 0)});
    CHECK(tracker.notes().at(0).end == 4);
    tracker.forgetEndedBefore(5);
    tracker.process({6, MidiMessage::of(MidiMessage::Control, 1, MidiMessage::AllNotesOff)});
    REQUIRE(tracker.notes().size() == 1);
    CHECK(tracker.notes()[0].end == 6);
}

TEST_CASE("steering: a warp is the same on both engines, shallow and deep") {
    const devices::GlContext context;
    for (const char* name : {"julia", "seahorse-valley", "twin-whorls"}) {
        const Scene plain = presetWith(name, {"colour.method=smooth"});
        const Scene warped = with(plain, {"view.warp=[1, -0.7, 0.5, 0.8]"});
        const Picture picture = renderPicture(warped, {128, 72});
        CAPTURE(name);
        CHECK(agreement(picture, renderPicture(warped, {128, 72}, Engine::Gpu), 8) > 0.85);
        CHECK(agreement(picture, renderPicture(plain, {128, 72}), 8) < 0.6);
    }
}

TEST_CASE("steering: a MIDI file travels in the scene, moves the film, and is its soundtrack") {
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

TEST_CASE("window: notes over JACK change the picture, and it comes back when they end") {
    const Jack jack;
    const MidiSender sender(jack);
    Desktop desktop({480, 270});
    desktop.launch({"julia", "--input", "desk", "--set", "notes.fade=0.2"}, jack.environment());
    desktop.xdotool("key Tab");
    const Picture atRest = renderPicture(presetWith("julia"), {480, 270});
    REQUIRE(desktop.waitUntilShown(atRest));
    jack.awaitConnection("desk:out");
    sender.send(MidiMessage::of(MidiMessage::NoteOn, 0, 76, 100));
    const Picture held =
        renderPicture(modulated(presetWith("julia"), std::array{TimedNote{0, 99, 76, 100}}, 50), {480, 270});
    REQUIRE(agreement(held, atRest, 8) < 0.8);
    CHECK(eventually([&] { return agreement(desktop.screenshot(), held, 8) > 0.95; }));
    sender.send(MidiMessage::of(MidiMessage::NoteOff, 0, 76));
    CHECK(desktop.waitUntilShown(atRest));
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: a variation is heard and saved as the command writes it, and a scene's tune plays") {
    const Jack jack;
    const MidiMonitor monitor(jack, "monitor");
    Desktop desktop({1280, 720});
    const std::string tune = desktop.home() / "tune.mid";
    writeFile(tune, openTune("drunken-sailor").bytes());
    desktop.launch({tune, "--port", "monitor"}, jack.environment());
    desktop.xdotool("sleep 1 mousemove 60 662 sleep 0.2 click 1 sleep 0.5 key space");
    CHECK(monitor.waitForNotes(20));
    desktop.xdotool("key space");
    CHECK(monitor.waitForSilence());
    desktop.xdotool("mousemove 305 662 sleep 0.2 click 1");
    desktop.enterText(desktop.home() / "kept.mid");
    REQUIRE(eventually([&] { return std::filesystem::exists(desktop.home() / "kept.mid"); }));
    REQUIRE(runDescant({"vary", tune, "-o", desktop.home() / "made.mid", "--seed", "2", "--accompaniment"}).status ==
            0);
    CHECK(readFile(desktop.home() / "kept.mid") == readFile(desktop.home() / "made.mid"));

    const std::ptrdiff_t heard = monitor.noteCount();
    desktop.xdotool("mousemove 225 662 sleep 0.2 click 1");
    CHECK(hasTune(desktop.savedScene(hasTune)));
    CHECK(monitor.waitForNotes(heard + 10));
    CHECK(desktop.quit().status == 0);
    CHECK(monitor.waitForSilence());
}

}  // namespace descant::test
