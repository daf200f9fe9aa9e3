#include "scene/animation/note_modulation.h"
#include "families/points/model/parameters.h"
#include "scene/animation/tunes.h"
#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/program/exports.h"
#include "support/program/jack.h"

namespace descant::test {
namespace {

using namespace music;

}  // namespace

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
    desktop.click("Roll");
    desktop.awaitIdle();
    desktop.xdotool("key space");
    CHECK(monitor.waitForNotes(20));
    desktop.xdotool("key space");
    CHECK(monitor.waitForSilence());
    desktop.click("Save\u2026");
    desktop.enterText(desktop.home() / "kept.mid");
    REQUIRE(eventually([&] { return std::filesystem::exists(desktop.home() / "kept.mid"); }));
    REQUIRE(runDescant({"vary", tune, "-o", desktop.home() / "made.mid", "--seed", "2", "--accompaniment"}).status ==
            0);
    CHECK(readFile(desktop.home() / "kept.mid") == readFile(desktop.home() / "made.mid"));

    const std::ptrdiff_t heard = monitor.noteCount();
    desktop.click("Steer", 1);  // The first is the tab.
    CHECK(hasTune(desktop.savedScene(hasTune)));
    CHECK(monitor.waitForNotes(heard + 10));
    CHECK(desktop.quit().status == 0);
    CHECK(monitor.waitForSilence());
}

}  // namespace descant::test
