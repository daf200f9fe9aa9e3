#include <sys/stat.h>

#include <csignal>
#include <cstring>

#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/program/logs.h"

// SDL's disk driver, on a named pipe, is a device that can hang and vanish: opening blocks until there is a reader,
// writing blocks while the reader is stopped, and writing fails once the reader has gone.
namespace descant::test {
namespace {

class PipeDevice {
public:
    PipeDevice() { REQUIRE(mkfifo((folder_ / "pipe").c_str(), 0600) == 0); }

    [[nodiscard]] Strings environment() const {
        return {"SDL_AUDIODRIVER=disk", "SDL_DISKAUDIOFILE=" + folder_ / "pipe"};
    }
    [[nodiscard]] std::string log() const { return folder_ / "log"; }
    [[nodiscard]] Process listener() const { return Process({"cat", folder_ / "pipe"}); }
    [[nodiscard]] Process player(const Strings& arguments) const {
        return Process(loggingErrors(log(), descantCommand(arguments)), environment());
    }

private:
    TempFolder folder_;
};

/// Waits for a loud sample.
bool hearsSound(const Process& listener) {
    return eventually([&] {
        const std::string bytes = listener.outputSoFar();
        float sample = 0;
        for (std::size_t at = 0; at + 4 <= bytes.size() && std::abs(sample) < 0.02F; at += 4)
            std::memcpy(&sample, &bytes[at], 4);
        return std::abs(sample) >= 0.02F;
    });
}

int statusAtEnd(Process& process) {
    REQUIRE(eventually([&] { return !process.isRunning(); }));
    return process.wait().status;
}

}  // namespace

TEST_CASE("audio device: one that never opens is reported, and play ends by a signal or by itself") {
    const PipeDevice device;
    const int signal = GENERATE(SIGTERM, SIGINT, 0);
    Process player = device.player({"play", "julia", "--bars", "1"});
    REQUIRE(waitForText(device.log(), "the audio device does not respond"));
    player.signal(signal);
    CHECK(statusAtEnd(player) == (signal == 0 ? 1 : 128 + signal));
}

TEST_CASE("audio device: the music goes on after it opens late, hangs and vanishes") {
    const PipeDevice device;
    Process player = device.player({"play", "julia"});
    REQUIRE(waitForText(device.log(), "does not respond"));
    const std::string lost = "descant: The audio device does not respond; waiting for it\n";
    const auto saysSo = [&](const std::string& text, std::size_t times) {
        return eventually([&] {
            const std::string log = readIfExists(device.log());
            std::size_t found = 0;
            for (std::size_t at = log.find(text); at != std::string::npos; at = log.find(text, at + 1)) ++found;
            return found >= times;
        });
    };
    {
        const Process first = device.listener();
        REQUIRE(hearsSound(first));
    }
    CHECK(saysSo(lost, 1));
    const Process second = device.listener();
    CHECK(hearsSound(second));
    CHECK(saysSo("The audio device is back", 1));

    second.signal(SIGSTOP);
    CHECK(saysSo(lost, 2));
    second.signal(SIGCONT);
    // SDL closes the pipe to open it again, which ends this listener.
    REQUIRE(eventually([&] { return !second.isRunning(); }));
    const Process third = device.listener();
    CHECK(hearsSound(third));
    CHECK(saysSo("The audio device is back", 2));
    player.signal(SIGTERM);
    CHECK(statusAtEnd(player) == 128 + SIGTERM);
}

TEST_CASE("audio device: the window quits although the device never opens") {
    const PipeDevice device;
    Desktop desktop({480, 270});
    desktop.launch({"julia"}, device.environment());
    desktop.xdotool(GENERATE("key space sleep 0.5 key ctrl+q", "key space sleep 4 key ctrl+q"));
    CHECK(statusAtEnd(desktop.program()) == 0);
}

}  // namespace descant::test
