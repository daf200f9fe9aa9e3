#include <sys/stat.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "devices/midi_ports.h"
#include "families/escape/model/parameters.h"
#include "music/parameters.h"
#include "scene/view/common_parameters.h"
#include "session/live/device_settings.h"
#include "session/live/midi_learn.h"
#include "session/live/realtime_player.h"
#include "support/catch.h"
#include "support/program/jack.h"
#include "support/program/logs.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;
using namespace std::chrono_literals;

constexpr const char* brisk = "music.tempo=240";

Process play(const Jack& jack, const Strings& options, const Strings& assignments = {chaotic, brisk}) {
    Strings arguments = withSettings({"play", "mandelbrot"}, assignments);
    arguments.insert(arguments.end(), options.begin(), options.end());
    return Process(descantCommand(arguments), jack.environment());
}

bool hasMessage(const MidiMonitor& monitor, MidiMessage message) {
    return eventually([&] { return std::ranges::count(monitor.messages(), message) != 0; });
}

}  // namespace

TEST_CASE("live: another process receives the notes that music writes, with clock, start and stop") {
    const Jack jack;
    const MidiMonitor other(jack, "another");
    const MidiMonitor monitor(jack, "The Monitor");
    const TempFolder folder;
    const Strings assignments{chaotic, brisk, GENERATE("music.style=gentle", "music.style=jazz")};
    CHECK_THAT(runDescant({"ports"}, jack.environment()).out, Contains("The Monitor:input\toutput\tJACK\n"));
    const Outcome played = play(jack, {"--port", "monit", "--bars", "3"}, assignments).wait();
    CHECK(played.status == 0);
    CHECK(played.err.empty());
    REQUIRE(
        runDescant(withSettings({"music", "mandelbrot", "--bars", "3", "-o", folder / "a.mid"}, assignments)).status ==
        0);
    REQUIRE(hasMessage(monitor, MidiMessage::of(MidiMessage::Stop)));

    const Messages received = monitor.messages();
    const Messages written = messagesOf(MidiFile::read(readFile(folder / "a.mid")));
    for (const int channel : {0, 1, 2, drumChannel}) {
        CHECK(notesOn(received, channel).size() > 10);
        CHECK(notesOn(received, channel) == notesOn(written, channel));
    }
    CHECK(received.front().kind() == MidiMessage::Start);
    CHECK(received.back().kind() == MidiMessage::Stop);
    CHECK(std::ranges::count(received, MidiMessage::of(MidiMessage::Clock)) == 3L * 4 * 24);
    CHECK(other.messages().empty());

    const Outcome refused = play(jack, {"--port", "piano"}).wait();
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains("\"piano\"") && Contains("another:input"));
}

TEST_CASE("live: FluidSynth makes sound from the port") {
    const Jack jack;
    const TempFolder folder;
    // It plays for as long as its standard input stays open.
    REQUIRE(mkfifo((folder / "in").c_str(), 0600) == 0);
    std::fstream commands(folder / "in", std::ios::in | std::ios::out);
    Process synth({"sh", "-c", R"(exec "$@" <"$0")", folder / "in", "fluidsynth", "-m", "jack", "-a", "file", "-r",
                   "48000", "-g", "1", "-o", "audio.file.name=" + folder / "out.wav", findSoundFont().string()},
                  jack.environment());
    jack.awaitPort("fluidsynth");
    CHECK(play(jack, {"--port", "fluid", "--bars", "2"}).wait().status == 0);
    commands << "quit\n" << std::flush;
    synth.wait();
    CHECK(peakOf(loadWav(folder / "out.wav")) > 0.05);
}

TEST_CASE("live: a signal ends every note, on a virtual port too") {
    const Jack jack;
    const MidiMonitor monitor(jack, "monitor");
    const int signal = GENERATE(SIGINT, SIGTERM);
    Process player = play(jack, {"--virtual", "--no-clock"}, {chaotic, "music.style=ambient", brisk});
    jack.awaitPort("Descant:out");
    jack.connect("Descant:out", "monitor:input");
    REQUIRE(monitor.waitForNotes(14));
    player.signal(signal);
    CHECK(player.wait().status == 128 + signal);
    CHECK(eventually([&] {
        // Notes that began before the connection end without a start.
        std::map<std::pair<int, int>, bool> on;
        for (const MidiMessage& message : monitor.messages()) {
            if (message.startsNote() || message.endsNote())
                on[{message.channel(), message.first()}] = message.startsNote();
        }
        return std::ranges::none_of(on, [](const auto& note) { return note.second; });
    }));
    CHECK(std::ranges::all_of(monitor.messages(), &MidiMessage::isForChannel));
}

TEST_CASE("live: a port that vanishes is waited for by name, and no other gets a note") {
    Jack jack;
    auto first = std::make_unique<MidiMonitor>(jack, "first");
    auto wanted = std::make_unique<MidiMonitor>(jack, "synth");
    auto last = std::make_unique<MidiMonitor>(jack, "last");
    Process player = play(jack, {"--port", "synth"});
    REQUIRE(wanted->waitForNotes(5));
    first.reset();
    REQUIRE(wanted->waitForNotes(wanted->noteCount() + 10));

    wanted.reset();
    auto namesake = std::make_unique<MidiMonitor>(jack, "other synth");
    std::this_thread::sleep_for(1s);
    wanted = std::make_unique<MidiMonitor>(jack, "synth");
    CHECK(wanted->waitForNotes(10));
    CHECK(hasMessage(*wanted, MidiMessage::of(MidiMessage::Program, 0, 11)));
    CHECK(namesake->messages().empty());
    CHECK(last->messages().empty());

    // And the same if the whole server goes.
    jack.stop();
    wanted.reset();
    namesake.reset();
    last.reset();
    jack.start();
    wanted = std::make_unique<MidiMonitor>(jack, "synth");
    CHECK(wanted->waitForNotes(10));
    player.signal(SIGTERM);
    const Outcome ended = player.wait();
    CHECK(ended.status == 128 + SIGTERM);
    CHECK_THAT(ended.err, Contains(R"("synth:input" is not there)") && Contains(R"("synth:input" is back)"));
    wanted.reset();
}

TEST_CASE("live: a server that hangs is reported, is played to again when it wakes, and does not hold up the end") {
    const Jack jack;
    const MidiMonitor monitor(jack, "synth");
    const TempFolder folder;
    const Strings command = descantCommand(withSettings({"play", "mandelbrot", "--port", "synth"}, {chaotic, brisk}));
    Process player(loggingErrors(folder / "log", command), jack.environment());
    REQUIRE(monitor.waitForNotes(5));
    jack.signal(SIGSTOP);
    CHECK(waitForText(folder / "log", R"("synth:input" does not respond)"));
    jack.signal(SIGCONT);
    CHECK(waitForText(folder / "log", R"("synth:input" is back)"));
    CHECK(monitor.waitForNotes(monitor.noteCount() + 40));

    jack.signal(SIGSTOP);
    player.signal(SIGTERM);
    const bool ends = eventually([&] { return !player.isRunning(); });
    jack.signal(SIGCONT);
    REQUIRE(ends);
    CHECK(player.wait().status == 128 + SIGTERM);
}

TEST_CASE("live: a change of port in mid-note ends the notes on the old one") {
    const Jack jack;
    const MidiSender sender(jack);
    const MidiMonitor before(jack, "before");
    const MidiMonitor after(jack, "after");
    session::RealtimePlayer player;
    player.setOutput(devices::PortLink::open("before"));
    player.setScore(scoreOf(sceneWith({chaotic, "music.style=ambient"})));
    player.start();
    REQUIRE(before.waitForNotes(5));
    player.setOutput(devices::PortLink::open("after"));
    CHECK(before.waitForSilence());
    CHECK(after.waitForNotes(4));
    CHECK(hasMessage(after, MidiMessage::of(MidiMessage::Program, 0, 8)));
    player.stop();
    CHECK(after.waitForSilence());
}

TEST_CASE("live: what was heard is remembered without its fitted material") {
    session::RealtimePlayer player;
    auto first = scoreOf(sceneWith({chaotic}));
    const std::weak_ptr<const Score> watched = first;
    player.setScore(std::move(first));
    player.start();
    REQUIRE(eventually([&] { return player.take().changes.size() == 1; }));
    player.setScore(scoreOf(sceneWith({chaotic, "music.tempo=90"})));
    REQUIRE(eventually([&] { return player.take().changes.size() == 2; }));
    CHECK(watched.expired());
    CHECK(player.take().changes.front().source->settings.tempo == 108);
}

TEST_CASE("live: after the whole program is held up, there is no burst") {
    const Jack jack;
    const TempFolder folder;
    Process player = play(jack, {"--bars", "4", "--timing-log", folder / "log.csv"});
    std::this_thread::sleep_for(1500ms);
    player.signal(SIGSTOP);
    std::this_thread::sleep_for(2s);
    player.signal(SIGCONT);
    REQUIRE(player.wait().status == 0);
    // The music goes on from where it was, so it never makes up the lost time.
    std::istringstream log(readFile(folder / "log.csv").substr(std::string("due,sent\n").size()));
    std::vector<double> delays;
    char comma = 0;
    for (double due = 0, sent = 0; log >> due >> comma >> sent;) delays.push_back(sent - due);
    const auto resumed = std::ranges::find_if(delays, [](double delay) { return delay > 1.5; });
    REQUIRE(resumed != delays.end());
    CHECK(*std::min_element(resumed, delays.end()) > 1.5);
}

TEST_CASE("live: it follows an outside clock pulse by pulse, through stop and continue") {
    const Jack jack;
    const MidiSender sender(jack);
    const MidiMonitor monitor(jack, "monitor");
    Process player = play(jack, {"--port", "monitor", "--input", "desk", "--follow-clock", "--bars", "2"},
                          {period5, "music.tempo=10"});
    const auto pulses = [&](int count) {
        for (; count > 0; --count, std::this_thread::sleep_for(8ms)) sender.send(MidiMessage::of(MidiMessage::Clock));
    };
    jack.awaitConnection("monitor:input");
    pulses(100);
    CHECK(monitor.messages().empty());

    sender.send(MidiMessage::of(MidiMessage::Start));
    pulses(4 * 24);
    sender.send(MidiMessage::of(MidiMessage::Stop));
    pulses(24);
    REQUIRE(monitor.waitForSilence());
    const Scene scene = sceneWith({period5});
    CHECK(notesOn(monitor.messages(), 0) == notesOn(messagesOf(Take::of(scoreOf(scene), 1).file()), 0));

    sender.send(MidiMessage::of(MidiMessage::Continue));
    pulses(4 * 24);
    CHECK(player.wait().status == 0);
    REQUIRE(monitor.waitForSilence());
    CHECK(notesOn(monitor.messages(), 0) == notesOn(messagesOf(Take::of(scoreOf(scene), 2).file()), 0));
}

TEST_CASE("live: a knob spans a slider, and moves a deep coordinate by a share of the view") {
    Scene scene = sceneWith({"view.radius=1e-100"});
    const Scene start = scene;
    session::turnKnob(scene, params::musicTempo, 0, 127, {});
    CHECK(scene[params::musicTempo] == 200);
    session::turnKnob(scene, params::viewX, 0, 100, {});
    CHECK(scene[params::viewX] == start[params::viewX]);
    session::turnKnob(scene, params::viewX, 0, 100, 36);
    CHECK(View::of(start).screenPointOf(View::of(scene).centre).x == Approx(0.5));
    session::turnKnob(scene, params::viewRadius, 0, 4, 0);
    CHECK(View::of(scene).radius.toDouble() == Approx(0.5e-100).scale(0));
    for (const Parameter* parameter : scene.schema().parameters) {
        for (const int position : {0, 64, 127}) {
            if (session::isKnobControllable(*parameter))
                CHECK_NOTHROW(session::turnKnob(scene, *parameter, 1, position, 1));
        }
    }
}

TEST_CASE("live: settings of format 1 are read, and a file that is not is kept") {
    const TempFolder folder;
    setenv("XDG_CONFIG_HOME", folder.path().c_str(), 1);
    const session::DeviceSettings setup{"a \"port\"", "desk", "/x.sf2", false, true, {{15, 74, "escape.c", 1}}};
    writeFile(session::DeviceSettings::path(),
              "format = 1\n[synth]\nsoundfont = '/x.sf2'\n[midi]\noutput = 'a \"port\"'\ninput = 'desk'\nsend_clock = "
              "false\nfollow_clock = true\nknobs = [[16, 74, 'escape.c', 1]]");
    CHECK(session::DeviceSettings::load() == setup);
    writeFile(session::DeviceSettings::path(), "format = 2");
    CHECK_THROWS_WITH(session::DeviceSettings::load(), Contains("settings.toml: line 1") && Contains("newer"));
    setup.save();
    CHECK(session::DeviceSettings::load() == setup);
    CHECK(readFile(folder / "descant/settings.unread.toml") == "format = 2");
}

}  // namespace descant::test
