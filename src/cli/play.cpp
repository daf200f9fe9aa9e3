#include <unistd.h>

#include <cmath>
#include <thread>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "scene/animation/evaluate.h"
#include "session/live/live_music.h"

namespace descant::cli {
namespace {

void requirePort(const devices::PortLink* port, const char* option, devices::Direction direction) {
    if (port == nullptr || port->isConnected()) return;
    if (const devices::Connection connection = port->connection(); connection != devices::Connection::Missing)
        throw RuntimeError("{}: the MIDI port {} {}", option, inQuotes(port->name()), devices::problemOf(connection));
    const devices::PortList list = devices::listPorts(direction);
    std::vector<std::string> names;
    names.reserve(list.ports.size());
    for (const devices::Port& other : list.ports) names.push_back(inQuotes(other.name));
    std::string reason = names.empty() ? "there are none" : "there are " + join(names, ", ");
    if (!list.hasSystem) reason = devices::noMidiSystem;
    throw InputError("{}: there is no MIDI port {}; {}", option, inQuotes(port->name()), reason);
}

void pause(double seconds) {
    for (const double end = now() + seconds; now() < end && interruption() == 0;) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
}

/// Waits for a slow audio device, such as a Bluetooth one. Throws if none responds, so that a script sees the failure.
void requireSpeaker(const session::LiveMusic& studio) {
    constexpr int patienceSeconds = 10;
    const auto isReady = [&] { return studio.outputConnection() == devices::Connection::Ready; };
    if (isReady()) return;
    notice(fmt::format("the audio device does not respond; waiting {} s for it", patienceSeconds));
    for (const double end = now() + patienceSeconds; !isReady() && interruption() == 0; pause(0.05)) {
        if (now() > end)
            throw RuntimeError("the audio device does not respond; check the sound server and its outputs");
    }
}

}  // namespace

void play(const Options& options) {
    constexpr double ringSeconds = 0.8;
    Scene scene = options.scene();
    // Only the SoundFont and knob bindings come from the saved settings, so that a script's options decide the rest.
    const session::DeviceSettings saved = options.setup();
    session::DeviceSettings setup{.soundFont = saved.soundFont, .bindings = saved.bindings, .echoes = false};
    options.adjust(setup);
    if (setup.followsClock && setup.input.empty()) throw InputError("--follow-clock needs --input");

    catchInterruptions();
    session::LiveMusic studio(setup);
    requirePort(studio.inputPort(), "--input", devices::Direction::In);
    studio.openOutput();
    requirePort(studio.outputPort(), options.virtualPort ? "--virtual" : "--port", devices::Direction::Out);
    if (studio.outputPort() == nullptr) requireSpeaker(studio);
    studio.player().stopAfter(options.bars);
    if (!options.timingLog.empty()) studio.player().recordDepartures();
    if (!setup.followsClock) studio.play();

    const double length = options.time ? 0 : secondsOf(scene);
    double began = now();
    bool described = false;
    for (; interruption() == 0 && !studio.player().status().reachedEnd; pause(0.01)) {
        if (const auto status = studio.player().status(); length > 0) {
            if (!status.playing) began = now();
            scene = evaluatedAt(scene, std::fmod(now() - began, length),
                                status.playing ? status.tick / music::ticksPerBeat : 0);
        }
        studio.update(scene, true);
        for (const session::LiveMusic::Notice& news : studio.takeNotices()) notice(news.text);
        const auto& material = studio.source().material();
        if (!material || std::exchange(described, true)) continue;
        const std::string where = studio.outputPort() == nullptr ? "the built-in synth" : studio.outputPort()->name();
        if (material->passage->points.empty()) {
            notice(material->passage->describe());
        } else if (setup.followsClock) {
            notice(fmt::format("waiting for a start from {}", studio.inputPort()->name()));
        } else if (isatty(STDERR_FILENO) != 0) {
            notice(fmt::format("{}, on {}. Ctrl+C stops.", material->passage->describe(), where));
        }
    }
    studio.stop();
    if (studio.outputPort() == nullptr) pause(ringSeconds);
    if (!options.timingLog.empty()) writeFile(options.timingLog, studio.player().timingLog());
}

}  // namespace descant::cli
