#include <fmt/core.h>

#include "base/text.h"
#include "families/presets.h"
#include "math/decimal.h"
#include "math/random.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/program/jack.h"

namespace descant::test {
namespace {

constexpr Size screenSize{1100, 620};
constexpr int inputsInBatch = 50;

long long fromEnvironment(const char* name, long long otherwise) {
    const char* value = std::getenv(name);
    return value == nullptr ? otherwise : parseInteger(value);
}

/// A generator of random clicks, drags and key presses, as arguments for xdotool.
class RandomUser {
public:
    explicit RandomUser(std::uint64_t seed) : random_(seed, 0) {}

    std::string next() {
        const int kind = below(100);
        if (kind < 38) return moveMouse() + " mousedown 1" + holdFor(0.02) + "mouseup 1";
        if (kind < 52) return drag();
        if (kind < 66) {
            const std::string move = moveMouse();
            const int notches = 1 + below(12);
            return fmt::format("{} click --delay 2 --repeat {} {}", move, notches, oneOf("4 5"));
        }
        if (kind < 70) return fmt::format("keydown {0}{1}keyup {0}", oneOf("w a s d q e"), holdFor(0.1));
        if (kind < 98) return "key " + oneOf(keyNames);
        size_ = screenSize;
        if (below(3) == 0) size_ = {40 + below(screenSize.width - 40), 40 + below(screenSize.height - 40)};
        return fmt::format("search --onlyvisible --name Descant windowsize {} {}", size_.width, size_.height);
    }

    Scene preset() { return allPresets()[random_.bits() % allPresets().size()].scene(); }

private:
    static constexpr std::string_view keyNames =
        "space space k o Left Right Up Down plus minus j m t Return c x v r h l u n Home Escape Escape Escape g i p "
        "Tab b ctrl+z ctrl+y ctrl+c ctrl+v ctrl+s ctrl+o ctrl+e F1 1 5 9 0 period BackSpace";

    int below(int end) { return static_cast<int>(random_.bits() % static_cast<unsigned>(end)); }

    std::string oneOf(std::string_view words) {
        const auto all = split(words, ' ');
        return std::string(all[random_.bits() % all.size()]);
    }

    /// Moves to a random point. Two in three are at the sides, where the panels are.
    std::string moveMouse() {
        const int side = below(size_.width / 4);
        const std::array across{side, size_.width - 1 - side, below(size_.width)};
        const int x = across.at(random_.bits() % across.size());
        return fmt::format("mousemove {} {}", x, below(size_.height));
    }

    std::string drag() {
        const std::string button = oneOf("1 1 3");
        const std::string from = moveMouse();
        const std::string plain =
            fmt::format("{0} mousedown {1} {2}{3}mouseup {1}", from, button, moveMouse(), holdFor(0.02));
        return below(2) == 0 ? plain : fmt::format("keydown {0} {1} keyup {0}", oneOf("Shift_L Control_L"), plain);
    }

    Random random_;
    Size size_ = screenSize;
};

}  // namespace

// A long run: RANDOM_INPUTS=5000 RANDOM_SEED=2 build/tests/end_to_end_tests 'window: random*'
TEST_CASE("window: random clicks, keys and resizes leave no crash, error, stuck note or growing memory") {
    const Jack jack;
    const MidiMonitor monitor(jack, "monitor");
    Desktop desktop(screenSize);
    Strings settings = jack.environment();
    settings.emplace_back("MESA_DEBUG=1");  // It prints each GL error, as the window does its own.
    desktop.launch({"mandelbrot", "--port", "monitor"}, settings);
    desktop.xdotool("key space key g key i");
    REQUIRE(monitor.waitForNotes(1));

    RandomUser user(static_cast<std::uint64_t>(fromEnvironment("RANDOM_SEED", 1)));
    std::vector<double> megabytes;
    for (long long done = 0; done < fromEnvironment("RANDOM_INPUTS", 400); done += inputsInBatch) {
        Strings actions(inputsInBatch);
        std::ranges::generate(actions, [&] { return user.next(); });
        if (!desktop.program().isRunning()) break;
        // Clicks alone would seldom get beyond the gallery's first family.
        const std::string pasted = desktop.home() / "pasted.toml";
        writeFile(pasted, writeScene(user.preset()));
        Process({"xclip", "-selection", "clipboard", pasted}, desktop.environment()).wait();
        desktop.perform("key Escape, key ctrl+v " + join(actions, " "));
        megabytes.push_back(desktop.program().residentMegabytes());
    }
    const Outcome ended = desktop.quit();
    CAPTURE(ended.err, megabytes, monitor.noteCount());
    REQUIRE(ended.status == 0);
    CHECK(ended.err.empty());
    CHECK(monitor.waitForSilence());

    // Scenes need different amounts of memory, so the check is that the minimum does not rise.
    const std::span all(megabytes);
    const std::size_t quarter = all.size() / 4;
    CHECK(std::ranges::min(all.last(quarter)) < std::ranges::min(all.subspan(quarter, quarter)) + 100);
}

}  // namespace descant::test
