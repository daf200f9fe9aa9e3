#include <cmath>
#include <thread>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "platform/system.h"
#include "scene/animation/evaluate.h"
#include "session/live/live_music.h"

namespace descant::cli {
namespace {

void requirePort(const devices::PortLink* port, const char* option, devices::Direction direction) {
    if (port == nullptr || port->isConnected()) return;
    if (const devices::Connection connection = port->connection(); connection != devices::Connection::Missing)
        throw RuntimeError("{}: the MIDI port {} {}", option, inQuotes(port->name()),
                           devices::describeProblem(connection));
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
void requireAudioOutput(const session::LiveMusic& liveMusic) {
    constexpr int timeoutSeconds = 10;
    const auto isReady = [&] { return liveMusic.outputConnection() == devices::Connection::Ready; };
    if (isReady()) return;
    notice(fmt::format("the audio device does not respond; waiting {} s for it", timeoutSeconds));
    for (const double end = now() + timeoutSeconds; !isReady() && interruption() == 0; pause(0.05)) {
        if (now() > end)
            throw RuntimeError("the audio device does not respond; check the sound server and its outputs");
    }
}

}  // namespace

void play(const Options& options) {
    constexpr double tailSeconds = 0.8;
    Scene scene = options.scene();
    // Only the SoundFont and knob bindings come from the saved settings, so that a script's options decide the rest.
    const session::DeviceSettings saved = options.deviceSettings();
    session::DeviceSettings deviceSettings{
        .soundFont = saved.soundFont, .bindings = saved.bindings, .echoesInput = false};
    options.adjust(deviceSettings);
    if (deviceSettings.followsClock && deviceSettings.input.empty()) throw InputError("--follow-clock needs --input");

    catchInterruptions();
    session::LiveMusic liveMusic(deviceSettings);
    requirePort(liveMusic.inputPort(), "--input", devices::Direction::In);
    liveMusic.openOutput();
    requirePort(liveMusic.outputPort(), options.virtualPort ? "--virtual" : "--port", devices::Direction::Out);
    if (liveMusic.outputPort() == nullptr) requireAudioOutput(liveMusic);
    liveMusic.player().stopAfter(options.bars);
    if (!options.timingLog.empty()) liveMusic.player().enableTimingLog();
    if (!deviceSettings.followsClock) liveMusic.play();

    const double length = options.time ? 0 : secondsOf(scene);
    double began = now();
    bool described = false;
    for (; interruption() == 0 && !liveMusic.player().status().reachedEnd; pause(0.01)) {
        if (const auto status = liveMusic.player().status(); length > 0) {
            if (!status.playing) began = now();
            scene = evaluatedAt(scene, std::fmod(now() - began, length),
                                status.playing ? status.tick / music::ticksPerBeat : 0);
        }
        liveMusic.update(scene, true);
        for (const session::LiveMusic::Notice& message : liveMusic.takeNotices()) notice(message.text);
        const auto& score = liveMusic.scoreUpdater().score();
        if (!score || std::exchange(described, true)) continue;
        const std::string where =
            liveMusic.outputPort() == nullptr ? "the built-in synth" : liveMusic.outputPort()->name();
        if (score->orbit->points.empty()) {
            notice(score->orbit->describe());
        } else if (deviceSettings.followsClock) {
            notice(fmt::format("waiting for a start from {}", liveMusic.inputPort()->name()));
        } else if (isStandardErrorATerminal()) {
            notice(fmt::format("{}, on {}. Ctrl+C stops.", score->orbit->describe(), where));
        }
    }
    liveMusic.stop();
    if (liveMusic.outputPort() == nullptr) pause(tailSeconds);
    if (!options.timingLog.empty()) writeFile(options.timingLog, liveMusic.player().timingLog());
}

}  // namespace descant::cli
