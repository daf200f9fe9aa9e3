// Times the CPU engine on each frame of an animation, with one sample per pixel and no file. Its arguments are a
// preset, a size, and any number of KEY=VALUE. It prints the mean frame rate and its 5th percentile.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "base/clock.h"
#include "families/common/family.h"
#include "families/presets.h"
#include "scene/animation/evaluate.h"
#include "scene/file/scene_file.h"

int main(int argc, char** argv) try {
    using namespace descant;
    const std::vector<std::string> words(argv + 1, argv + argc);
    Scene scene = findPreset(words.at(0)).value();  // NOLINT(bugprone-unchecked-optional-access): it throws
    const Size size = parseSize(words.at(1));
    applyAssignments(scene, std::span(words).subspan(2));
    const auto renderer = familyOf(scene).makeCpuRenderer();
    std::vector<double> seconds(static_cast<std::size_t>(frameCountOf(scene)));
    for (std::size_t frame = 0; frame < seconds.size(); ++frame) {
        const double began = now();
        const double time = static_cast<double>(frame) / scene[params::animationFps];
        renderer->start({.scene = evaluatedAt(scene, time), .size = size, .interactive = true});
        while (!renderer->advance(1, Renderer::Blocking::MayWait).finished) continue;
        seconds[frame] = now() - began;
    }
    std::ranges::sort(seconds);
    fmt::print("{:.0f} {:.0f}\n", static_cast<double>(seconds.size()) / std::reduce(seconds.begin(), seconds.end()),
               1 / seconds.at(seconds.size() * 19 / 20));
} catch (const std::exception& error) {
    std::ignore = std::fputs(error.what(), stderr);
    return 1;
}
