#include <csignal>
#include <set>

#include "music/parameters.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/program/jack.h"
#include "support/tunes.h"

namespace descant::test {

using namespace music;

TEST_CASE("window: nothing sounds until a click, the sounding point moves, and what was heard can be kept") {
    Desktop desktop({960, 540});
    const std::string raw = desktop.home() / "out.raw";
    desktop.launch({"mandelbrot", "--set", "music.tempo=240"}, {"SDL_AUDIODRIVER=disk", "SDL_DISKAUDIOFILE=" + raw});
    observeFor(1);
    CHECK_FALSE(std::filesystem::exists(raw));

    // The period 3 bulb. Its orbit's points are 0, c and c^2 + c.
    desktop.xdotool("mousemove 615 109 click 1");
    const Scene scene =
        desktop.savedScene([](const Scene& saved) { return !saved[params::musicPoint].asList().empty(); });
    std::set<std::size_t> lit;
    const auto orbit = familyOf(scene).sonifier().orbit(scene, 3, {});
    const auto allHaveLit = [&] {
        const Picture screen = desktop.screenshot();
        for (std::size_t n = 0; n < orbit.size(); ++n) {
            const glm::ivec2 pixel = pixelAt({(orbit[n].x + 0.75) / 1.25, orbit[n].y / 1.25}, screen.size);
            const Pixel white(255);
            if (screen.at(pixel.x + 3, pixel.y + 1) == white && screen.at(pixel.x - 3, pixel.y - 1) == white)
                lit.insert(n);
        }
        return lit.size() == 3;
    };
    CHECK(eventually(allHaveLit));

    desktop.awaitBeats(10);
    desktop.perform("key space");
    for (const std::string name : {"kept.mid", "kept.wav"}) {
        desktop.xdotool("key k");
        desktop.enterText(desktop.home() / name);
        REQUIRE(eventually([&] { return std::filesystem::exists(desktop.home() / name); }));
        desktop.awaitIdle();
    }
    const Messages kept = messagesOf(MidiFile::read(readFile(desktop.home() / "kept.mid")));
    CHECK(notesArePaired(kept));
    const Messages lead = notesOn(kept, 0);
    const Messages expected = notesOn(messagesOf(Take::of(scoreOf(scene), 64).file()), 0);
    CHECK(lead.size() > 20);
    CHECK_FALSE(std::ranges::search(expected, lead).empty());
    CHECK(peakOf(loadWav(desktop.home() / "kept.wav")) > 0.1);
    CHECK(desktop.quit().status == 0);
    CHECK(readFile(raw).find_first_not_of('\0') != std::string::npos);
}

TEST_CASE("window: notes go on while it stalls, and a glide, a new fractal and quitting leave none stuck") {
    const Jack jack;
    const MidiMonitor monitor(jack, "monitor");
    Desktop desktop({960, 540});
    desktop.launch(withSettings({"mandelbrot", "--port", "monitor"}, {period3, "music.tempo=120"}), jack.environment());
    observeFor(1);
    CHECK(monitor.messages().empty());
    desktop.xdotool("key space");
    REQUIRE(monitor.waitForNotes(5));

    const std::size_t before = notesOn(monitor.messages(), 0).size();
    desktop.server().signal(SIGSTOP);
    observeFor(5);
    const std::size_t during = notesOn(monitor.messages(), 0).size() - before;
    desktop.server().signal(SIGCONT);
    observeFor(1);  // No burst of late notes may follow.
    // The lead has four notes a second, of two messages each.
    CHECK(during >= 32);
    double last = -1;
    for (const auto& [seconds, message] : monitor.timed()) {
        if (message.startsNote() && message.channel() == 0) CHECK(seconds - std::exchange(last, seconds) > 0.05);
    }

    desktop.xdotool("keydown ctrl mousemove 500 200 mousedown 1" + holdFor(0.4) + "mousemove 520 160" + holdFor(0.4) +
                    "mousemove 560 130" + holdFor(0.4) + "mouseup 1 keyup ctrl");
    desktop.perform("key j, click 1");
    desktop.awaitIdle();
    CHECK(monitor.waitForNotes(monitor.noteCount() + 3));
    CHECK(desktop.quit().status == 0);
    CHECK(monitor.waitForSilence());
}

TEST_CASE("window: a right-click learns a knob, and it is kept between runs") {
    const Jack jack;
    const MidiSender sender(jack);
    Desktop desktop({1600, 700});
    const auto waitForTempo = [&](int position, double tempo) {
        sender.send(MidiMessage::of(MidiMessage::Control, 2, 21, position));
        CHECK_NOTHROW(desktop.savedScene([&](const Scene& scene) { return scene[params::musicTempo] == tempo; }));
    };
    desktop.launch({"mandelbrot", "--input", "desk"}, jack.environment());
    desktop.click("inspector/Music");
    desktop.moveTo(desktop.control("music.tempo").at());
    desktop.perform("click 3");
    jack.awaitConnection("desk:out");
    waitForTempo(127, 200);
    CHECK(desktop.quit().status == 0);

    desktop.launch({}, jack.environment());
    jack.awaitConnection("desk:out");
    waitForTempo(0, 40);
    CHECK(desktop.quit().status == 0);
}

}  // namespace descant::test
